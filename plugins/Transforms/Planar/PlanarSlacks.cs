namespace SolidTP.Plugins.Transforms;

/// <summary>
/// The array behind the <c>planar-related</c> transforms: a dummy label on each axis turns bounded planar rims into
/// equalities at their upper limits. A cell with one dummy label is a rim's slack, one with two holds the real flow
/// through its real label, and the last cell takes what is left of the corner rims R.
/// </summary>
internal sealed class PlanarSlacks
{
    private readonly Problem _problem;
    private readonly Embedding _array;

    // Indexed by the axis that a rim sums over.
    private readonly RimSet[] _rims;

    // [kept, summed]: for each label of axis "kept", the total of its upper limits among the rims that sum over "summed".
    private readonly double[,][] _totals = new double[3, 3][];

    public PlanarSlacks(Problem problem)
    {
        _problem = problem;
        _array = Embedding.WithDummies(problem, Growth.ThreeDummies);
        _rims = [RimSet.Rounded(problem, 1, 2), RimSet.Rounded(problem, 0, 2), RimSet.Rounded(problem, 0, 1)];
        for (int summed = 0; summed < 3; summed++)
        {
            foreach (int kept in _rims[summed].Groups.By)
            {
                _totals[kept, summed] = _rims[summed].TotalsBy(kept, _rims[summed].Max);
            }
        }
    }

    /// <summary>ΣΣE, which no plan's total flow exceeds.</summary>
    public double RouteTotal => _rims[2].TotalMax;

    public static Acceptance Accepts(Problem problem) =>
        Needs.PlanarRims(problem)
        ?? KeptValue.WithNewCells(problem, Growth.ThreeDummies)
        ?? Needs.Bounded(problem, Needs.Planar)
        ?? Acceptance.Yes;

    /// <param name="name">The transform's name.</param>
    /// <param name="corner">R, the value of the three corner rims.</param>
    /// <param name="isCapped">Whether cells with two or three dummy labels get the upper bounds that their rims imply.</param>
    /// <param name="lastCell">The amount of the last cell, given the total flow. Default: R less the flow.</param>
    public Reduction Reduce(string name, double corner, bool isCapped = false, Func<Rational, Rational>? lastCell = null)
    {
        double UpperOf(int cell) =>
            DummyAxes(cell) switch
            {
                [var summed] => _rims[summed].Width(RimOf(cell, summed)),
                _ when !isCapped => double.PositiveInfinity,
                [var one, var other] => Math.Min(
                    TotalThrough(cell, 3 - one - other, one),
                    TotalThrough(cell, 3 - one - other, other)),
                _ => corner,
            };

        var related = _array.Build(name, Needs.Planar.Select(by => RelatedMargin(by[0], by[1], corner)), dummyUpper: UpperOf);
        return new Reduction(
            related,
            plan => Forward(plan, lastCell ?? (flow => Rational.FromDouble(corner) - flow)),
            _array.Back);
    }

    // With "first" real and "second" the dummy, the rim is the total through that label of the rims that sum over "second".
    private Margin RelatedMargin(int first, int second, double corner)
    {
        var rims = _rims[3 - first - second];
        var (rows, columns) = (_problem.Axes[first].Size, _problem.Axes[second].Size);
        double Limit(int row, int column) =>
            (row < rows, column < columns) switch
            {
                (true, true) => rims.Max[(row * columns) + column],
                (true, false) => _totals[first, second][row],
                (false, true) => _totals[second, first][column],
                _ => corner,
            };

        return Margin.Equal(
            [first, second],
            Table.From((rows + 1) * (columns + 1), rim => Limit(rim / (columns + 1), rim % (columns + 1))));
    }

    private Plan Forward(Plan plan, Func<Rational, Rational> lastCell)
    {
        var slacks = Array.ConvertAll(_rims, rims => rims.Slacks(plan));
        var flows = Array.ConvertAll(Needs.Axial, by => Exact.Sums(plan, _problem.Shape.GroupBy(by)));
        return _array.Forward(
            plan,
            cell =>
                DummyAxes(cell) switch
                {
                    [var summed] => slacks[summed][RimOf(cell, summed)],
                    [var one, var other] => flows[3 - one - other][_array.Shape.PositionOf(cell, 3 - one - other)],
                    _ => lastCell(Exact.Total(flows[0])),
                });
    }

    private int[] DummyAxes(int cell) => [.. Enumerable.Range(0, 3).Where(axis => _array.IsDummyOn(cell, axis))];

    private double TotalThrough(int cell, int kept, int summed) => _totals[kept, summed][_array.Shape.PositionOf(cell, kept)];

    private int RimOf(int cell, int summed)
    {
        var groups = _rims[summed].Groups;
        return groups.Groups.CellAt(_array.Shape.PositionOf(cell, groups.By[0]), _array.Shape.PositionOf(cell, groups.By[1]));
    }
}
