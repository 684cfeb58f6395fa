namespace SolidTP.Plugins.TimeCost;

/// <summary>
/// A two-stage problem as a linear one with every origin twice: the first copies ship exactly a, the second at most A − a.
/// Margins by destination and the total flow carry over. A limit on single cells binds the sum of two copies, so it
/// becomes a side row, and only where it can bind.
/// </summary>
internal sealed class StagedProblem
{
    private readonly int _cellCount;
    private readonly Problem _linear;
    private readonly ReadOnlyMemory<double> _costs;
    private readonly Subproblems _subproblems;

    public StagedProblem(Problem problem, SolveContext context)
    {
        _cellCount = problem.CellCount;
        _costs = Subproblems.FreeOfCost(problem);
        _subproblems = new Subproblems(context);
        Levels = new TimeLevels(problem);

        double[] first = new Stages(problem).FirstSupplies;
        double[] second = [.. first.Select((supply, origin) => Rest(LeastMax(problem, 0, origin), supply))];
        Margin supplies = new([0], (double[])[.. first, .. new double[first.Length]], (double[])[.. first, .. second]);
        _linear = new Problem(new Axis(problem.Axes[0].Name, 2 * first.Length), problem.Axes[1])
        {
            WholeAmounts = problem.WholeAmounts,
            Margins = [supplies, .. problem.Margins.Where(margin => margin.By is [] or [1])],
            SideRows = [.. problem.SideRows.Concat(CellLimits(problem)).Select(OverBothStages)],
        };
    }

    public TimeLevels Levels { get; }

    /// <summary>Looks for any plan whose stages finish by the given levels. The plan is one of the original problem.</summary>
    public Solution SolveBy(int firstLevel, int secondLevel)
    {
        if (_subproblems.IsStopped)
        {
            return new Solution(Status.Unknown);
        }

        double[] costs = [.. Levels.Block(_costs.Span, firstLevel), .. Levels.Block(_costs.Span, secondLevel)];
        var solution = _subproblems.Solve(_linear with { Cost = Table.Wrap(costs) });
        return new Solution(solution.Status, solution.Plan is { } plan ? Stages.Join(Stage(plan, 0), Stage(plan, 1)) : null);
    }

    private static double Rest(double most, double shipped) =>
        double.IsFinite(most) ? (Rational.FromDouble(most) - Rational.FromDouble(shipped)).ToDouble() : most;

    private static double LeastMax(Problem problem, int axis, int position)
    {
        double least = double.PositiveInfinity;
        foreach (var margin in problem.Margins)
        {
            least = margin.By is [var kept] && kept == axis ? Math.Min(least, margin.Max[position]) : least;
        }

        return problem.WholeAmounts && double.IsFinite(least) ? Tolerance.Floor(least) : least;
    }

    private static IEnumerable<SideRow> CellLimits(Problem problem)
    {
        int[] cellMargins = [.. Enumerable.Range(0, problem.Margins.Count).Where(margin => problem.Margins[margin].By.Count == 2)];
        for (int cell = 0; cell < problem.CellCount; cell++)
        {
            var (min, max) = (problem.Lower[cell], problem.Upper[cell]);
            foreach (int margin in cellMargins)
            {
                int rim = problem.RimsOf(margin).GroupOf(cell);
                (min, max) = (Math.Max(min, problem.Margins[margin].Min[rim]), Math.Min(max, problem.Margins[margin].Max[rim]));
            }

            var (origin, destination) = Math.DivRem(cell, problem.Axes[1].Size);
            if (min > 0 || max < Math.Min(LeastMax(problem, 0, origin), LeastMax(problem, 1, destination)))
            {
                yield return new SideRow([new Term(cell)], min, max);
            }
        }
    }

    private SideRow OverBothStages(SideRow row) =>
        new([.. row.Terms, .. row.Terms.Select(term => term with { Cell = term.Cell + _cellCount })], row.Min, row.Max);

    private List<(int Cell, Rational Amount)> Stage(Plan plan, int stage) =>
    [
        .. plan.Where(shipment => shipment.Cell / _cellCount == stage)
            .Select(shipment => (shipment.Cell % _cellCount, plan.ExactAmount(shipment.Cell))),
    ];
}
