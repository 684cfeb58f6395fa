namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, P7 → P8 and P9 → P10, and Bandopadhyaya's special cases 1 and 2. A missing min is the sum of the
/// cells' lower bounds. A missing max is the least of what the cells can hold and of what the rims that cross it allow.
/// A missing axial or planar margin is added in the same way, which gives the form P1.
/// </summary>
public sealed class CloseRims : ITransform
{
    public string Name => "close-rims";

    public string Description => "Fills each missing side of a rim with a value that the other limits imply. Any number of axes.";

    public Keeps Keeps => Keeps.OneToOne;

    public Acceptance Accepts(Problem problem)
    {
        var capacity = Capacities(problem);
        int open = Enumerable.Range(0, problem.CellCount).FirstOrDefault(cell => double.IsInfinity(capacity[cell]), -1);
        return KeptValue.WithNewRims(problem)
            ?? (
                open < 0
                    ? Acceptance.Yes
                    : Acceptance.No($"no bound or rim limits {problem.DescribeCell(open)}, so its rims have no max"));
    }

    public Reduction Apply(Problem problem)
    {
        var capacity = Capacities(problem);
        var margins = problem.Margins.Concat(MissingMargins(problem)).Select(margin => Closed(problem, margin, capacity));
        return new Reduction(problem with { Margins = [.. margins] }, plan => plan, plan => plan);
    }

    private static Table Capacities(Problem problem) =>
        Table.From(
            problem.CellCount,
            cell =>
                problem.Margins.Select((margin, place) => margin.Max[problem.RimsOf(place).GroupOf(cell)])
                    .Append(problem.CapacityOf(cell))
                    .Min());

    private static IEnumerable<Margin> MissingMargins(Problem problem)
    {
        int[] axes = [.. Enumerable.Range(0, problem.Axes.Count)];
        bool AllKeep(int count) => problem.Margins.All(margin => margin.By.Count == count || margin.By.Count == 0);
        var family =
            AllKeep(1) ? axes.Select(axis => new[] { axis })
            : AllKeep(axes.Length - 1) ? axes.Select(axis => axes.Except([axis]).ToArray())
            : [];
        return family.Where(by => !problem.Margins.Any(margin => RimSet.Keeps(margin, by))).Select(by => new Margin(by));
    }

    private static Margin Closed(Problem problem, Margin margin, Table capacity)
    {
        var rims = problem.Shape.GroupBy(margin.By);
        double Least(int rim) => Exact.Sum(rims.CellsOf(rim).Select(cell => problem.Lower[cell]));
        return new Margin(
            margin.By,
            Table.From(rims.Count, rim => double.IsFinite(margin.Min[rim]) ? margin.Min[rim] : Least(rim)),
            Table.From(
                rims.Count,
                rim => double.IsFinite(margin.Max[rim]) ? margin.Max[rim] : Most(problem, rims.CellsOf(rim), capacity)));
    }

    private static double Most(Problem problem, int[] cells, Table capacity) =>
        problem
            .Margins.Select(
                (margin, place) =>
                    Exact.Sum(cells.Select(problem.RimsOf(place).GroupOf).Distinct().Select(rim => margin.Max[rim])))
            .Append(Exact.Sum(cells.Select(cell => capacity[cell])))
            .Min();
}
