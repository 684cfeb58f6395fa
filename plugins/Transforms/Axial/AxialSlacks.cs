namespace SolidTP.Plugins.Transforms;

/// <summary>
/// The array behind <c>axial-related</c>, <c>impaired-flow</c> and <c>enhanced-flow</c>. With a dummy label on each axis
/// the rims become equalities at their upper limits A, B and E, and the dummy rims are ΣB − F, ΣA − F and D − F, where
/// D = ΣA + ΣB − ΣE, and F is the total flow if that is fixed and otherwise 0. A real route carries no dummy commodity,
/// and side rows keep each real label's slack within its rim's width.
/// </summary>
internal sealed class AxialSlacks
{
    private readonly Embedding _array;
    private readonly RimSet[] _rims;
    private readonly double? _flow;

    public AxialSlacks(Problem problem, RimSet[] rims, bool hasFlow)
    {
        _array = Embedding.WithDummies(problem, Growth.ThreeDummies);
        _rims = rims;
        _flow = hasFlow ? RimSet.Of(problem).Max[0] : null;
    }

    public AxialSlacks(Problem problem, bool hasFlow)
        : this(problem, Array.ConvertAll(Needs.Axial, by => RimSet.Rounded(problem, by)), hasFlow) { }

    /// <summary>The least s that, added to all three dummy rims, keeps the third from being negative.</summary>
    public double Repair => Math.Max(0, -DummyRims(0)[2]);

    public static Acceptance Accepts(Problem problem, bool hasFlow) =>
        Fits(problem, hasFlow) ?? Needs.Bounded(problem, Needs.Axial) ?? Acceptance.Yes;

    /// <summary>What all three transforms ask, whatever the limits of the rims.</summary>
    public static Acceptance? Fits(Problem problem, bool hasFlow) =>
        Needs.Axes(problem, 3)
        ?? Needs.OnlyMargins(problem, [.. Needs.Axial, []], "axial rims")
        ?? (hasFlow ? Needs.FixedFlow(problem) : Needs.NoFlow(problem, "impaired-flow"))
        ?? KeptValue.WithNewCells(problem, Growth.ThreeDummies);

    /// <param name="name">The transform's name.</param>
    /// <param name="shift">s, added to all three dummy rims. With a fixed flow, the cells (m+1, n+1, ·) sum to it.</param>
    public Reduction Reduce(string name, double shift)
    {
        double[] dummyRims = DummyRims(shift);
        bool IsCorner(int cell) => _array.IsDummyOn(cell, 0) && _array.IsDummyOn(cell, 1);
        bool IsForbidden(int cell) =>
            (!_array.IsDummyOn(cell, 0) && !_array.IsDummyOn(cell, 1)) || (_flow is not null && shift == 0 && IsCorner(cell));

        var margins = _rims.Select((rims, axis) => Margin.Equal([axis], Table.Of([.. rims.Max, dummyRims[axis]])));
        var related = _array.Build(name, margins, cell => IsForbidden(cell) ? double.PositiveInfinity : 0);
        List<SideRow> rows = [.. related.SideRows, .. Enumerable.Range(0, 3).SelectMany(SlackLimits)];
        if (_flow is not null && shift > 0)
        {
            rows.Add(
                new SideRow(Enumerable.Range(0, related.CellCount).Where(IsCorner).Select(cell => new Term(cell)), shift, shift));
        }

        return new Reduction(related with { SideRows = rows }, plan => Forward(plan, dummyRims), _array.Back);
    }

    private double[] DummyRims(double shift)
    {
        var (supply, demand, goods, flow) = (_rims[0].TotalMax, _rims[1].TotalMax, _rims[2].TotalMax, _flow ?? 0);
        return
        [
            Exact.Sum(demand, -flow, shift),
            Exact.Sum(supply, -flow, shift),
            Exact.Sum(supply, demand, -goods, -flow, shift),
        ];
    }

    private IEnumerable<SideRow> SlackLimits(int axis)
    {
        var labels = _array.Shape.GroupBy(axis);
        for (int label = 0; label < _rims[axis].Max.Length; label++)
        {
            yield return new SideRow(
                labels.CellsOf(label).Where(_array.IsDummy).Select(cell => new Term(cell)),
                max: _rims[axis].Width(label));
        }
    }

    // The routes (i, n+1), (m+1, j) and (m+1, n+1) must carry known totals, and so must the commodities: any way of
    // sharing the one out among the other will do.
    private Plan Forward(Plan plan, double[] dummyRims)
    {
        var slacks = Array.ConvertAll(_rims, rims => rims.Slacks(plan));
        var (origins, destinations) = (slacks[0].Length, slacks[1].Length);
        int CellOf(int route, int commodity) =>
            route < origins
                ? _array.Shape.CellAt(route, destinations, commodity)
                : _array.Shape.CellAt(origins, route - origins, commodity);

        var corner = Rational.FromDouble(dummyRims[0]) - Exact.Total(slacks[1]);
        var amounts = NorthWestCorner
            .Fill([.. slacks[0], .. slacks[1], corner], [.. slacks[2], Rational.FromDouble(dummyRims[2])])
            .ToDictionary(filled => CellOf(filled.Row, filled.Column), filled => filled.Amount);
        return _array.Forward(plan, amounts.GetValueOrDefault);
    }
}
