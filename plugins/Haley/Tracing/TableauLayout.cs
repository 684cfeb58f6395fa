namespace SolidTP.Plugins.Haley;

/// <summary>
/// Lays a tableau out as the papers do: one grid of origins by destinations for each label of the further axes, then the
/// potentials of each margin. On two axes u stands beside the rows and v below the columns.
/// </summary>
internal sealed class TableauLayout(Problem problem, ExactTableau tableau, Prices prices)
{
    private const string Letters = "uvwzpqrst";

    private readonly bool _isFirstPhase = !tableau.IsFeasible;

    public IEnumerable<string> Lines()
    {
        var (beside, below) = (MarginAtEdge(0), MarginAtEdge(1));
        var layers = problem.Shape.GroupBy(Enumerable.Range(2, problem.Axes.Count - 2));
        var cells = Enumerable.Range(0, layers.Count).SelectMany(layer => Align(Layer(layers, layer, beside, below)));
        var potentials = Enumerable.Range(0, problem.Margins.Count)
            .Where(margin => margin != beside && margin != below)
            .OrderBy(Rank)
            .SelectMany(PotentialsOf);
        int firstSideRow = problem.FirstRowOf(problem.Margins.Count);
        var sideRows = Enumerable.Range(firstSideRow, problem.SideRows.Count)
            .Select(row => $"potential of {problem.DescribeRow(row)} = {Potential(row)}");
        return cells.Concat(potentials).Concat(sideRows);
    }

    /// <summary>The lines of a grid, in columns, and a blank one after them.</summary>
    private static IEnumerable<string> Align(List<List<string>> grid)
    {
        int[] widths = [.. grid[0].Select((_, column) => grid.Max(line => column < line.Count ? line[column].Length : 0))];
        return grid.Select(line => string.Join("   ", line.Select((text, column) => text.PadRight(widths[column])))).Append("");
    }

    private int MarginAtEdge(int axis) =>
        problem.Axes.Count == 2 ? problem.Margins.ToList().FindIndex(margin => margin.By.SequenceEqual([axis])) : -1;

    private List<List<string>> Layer(Grouping layers, int layer, int beside, int below)
    {
        var (down, across) = (problem.Axes[0], problem.Axes[1]);
        int[] cells = layers.CellsOf(layer);
        List<List<string>> grid = [[LabelsOf(layers, layer, layers.By.Count, withAxes: true), .. across.Labels]];
        grid.AddRange(down.Labels.Zip(cells.Chunk(across.Size), (label, line) => line.Select(Cell).Prepend(label).ToList()));
        if (beside >= 0)
        {
            grid[0].Add(Letter(beside));
            for (int row = 0; row < down.Size; row++)
            {
                grid[row + 1].Add(Potential(problem.FirstRowOf(beside) + row));
            }
        }

        if (below >= 0)
        {
            grid.Add([Letter(below), .. Enumerable.Range(problem.FirstRowOf(below), across.Size).Select(Potential)]);
        }

        return grid;
    }

    private string Cell(int cell)
    {
        if (problem.IsForbidden(cell))
        {
            return "x";
        }

        string cost = _isFirstPhase ? "0" : Narrator.Format(Rational.FromDouble(tableau.Model.Cost[cell]));
        string amount = Narrator.Format(tableau.Values[cell]);
        if (tableau.Places[cell] == Place.Basic)
        {
            return $"{cost} [{amount}]";
        }

        string side = tableau.Places[cell] == Place.AtUpper ? "max" : "min";
        string bound = tableau.Values[cell].Sign == 0 ? "" : $" {side} {amount}";
        return $"{cost} ({Narrator.Format(prices.ReducedCost(cell))}){bound}";
    }

    /// <summary>A margin's potentials, with its last axis across the page and its other axes down.</summary>
    private IEnumerable<string> PotentialsOf(int margin)
    {
        var rims = problem.RimsOf(margin);
        int first = problem.FirstRowOf(margin);
        if (rims.By.Count == 0)
        {
            return [$"{Letter(margin)}(total flow) = {Potential(first)}"];
        }

        var across = problem.Axes[rims.By[^1]];
        string kept = string.Join(", ", rims.By.Select(axis => problem.Axes[axis].Name));
        List<List<string>> grid = [[$"{Letter(margin)}({kept})", .. across.Labels]];
        for (int rim = 0; rim < rims.Count; rim += across.Size)
        {
            string labels = LabelsOf(rims, rim, rims.By.Count - 1, withAxes: false);
            grid.Add([labels, .. Enumerable.Range(first + rim, across.Size).Select(Potential)]);
        }

        return Align(grid);
    }

    private string LabelsOf(Grouping grouping, int group, int count, bool withAxes) =>
        string.Join(", ", grouping.By.Take(count).Select((axis, kept) =>
            (withAxes ? problem.Axes[axis].Name + " " : "") + problem.Axes[axis][grouping.Groups.PositionOf(group, kept)]));

    private string Potential(int row) => Narrator.Format(prices.Potentials[row]);

    private string Letter(int margin)
    {
        int place = Enumerable.Range(0, problem.Margins.Count).OrderBy(Rank).ToList().IndexOf(margin);
        return place < Letters.Length ? Letters[place..(place + 1)] : $"y{place + 1}";
    }

    /// <summary>
    /// Orders margins as Haley letters them: u(j,k), v(k,i), w(i,j) by the axis summed over; u(i), v(j), w(k) by the one kept.
    /// </summary>
    private int Rank(int margin)
    {
        var by = problem.Margins[margin].By;
        int axes = problem.Axes.Count;
        return by.Count == 1 ? axes + by[0] : by.Count == axes - 1 ? Enumerable.Range(0, axes).Except(by).First() : 2 * axes;
    }
}
