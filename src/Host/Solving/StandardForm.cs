namespace SolidTP.Hosting;

/// <summary>Brings a linear problem to the form that <see cref="ISolver"/> promises. Tables already in that form are shared.</summary>
internal static class StandardForm
{
    /// <summary>The standard form of a problem in which <see cref="CrossedLimits"/> finds nothing.</summary>
    public static Problem Of(Problem problem)
    {
        bool whole = problem.WholeAmounts;
        var (lower, upper) = Rounded(problem.Lower, problem.Upper, whole);
        var standard = problem with { Sense = Sense.Min, Objective = CostObjective.Instance.Name, Cost = CostOf(problem) };
        standard = lower == problem.Lower ? standard : standard with { Lower = lower };
        standard = upper == problem.Upper ? standard : standard with { Upper = upper };

        List<Margin> margins = [];
        bool changed = false;
        foreach (var margin in problem.Margins)
        {
            var (min, max) = Rounded(margin.Min, margin.Max, whole);
            changed |= min != margin.Min || max != margin.Max;
            margins.Add(new Margin(margin.By, min, max) { Tables = margin.Tables });
        }

        standard = changed ? standard with { Margins = margins } : standard;
        return problem.SideRows.Count == 0 ? standard : standard with
        {
            SideRows = [.. problem.SideRows.Select(row => Rounded(row, whole))],
        };
    }

    /// <summary>An answer to the standard form, as an answer to the problem.</summary>
    public static Solution Restore(Problem problem, Solution solution) =>
        problem.Sense == Sense.Max ? solution with { Value = -solution.Value, Bound = -solution.Bound } : solution;

    /// <summary>The linear problem with the same limits, in which every plan is as good as any other.</summary>
    public static Problem WithoutCosts(Problem problem) => problem with
    {
        Objective = CostObjective.Instance.Name,
        Sense = Sense.Min,
        Cost = problem.Cost.Map(cost => double.IsFinite(cost) ? 0 : cost),
    };

    private static Table CostOf(Problem problem)
    {
        var cost = problem.Sense == Sense.Max ? problem.Cost.Map(value => double.IsFinite(value) ? 0 - value : value) : problem.Cost;
        return problem.FindTable(TableNames.Time) is { Greatest: double.PositiveInfinity } time
            ? Table.From(problem.CellCount, cell => double.IsFinite(time[cell]) ? cost[cell] : double.PositiveInfinity)
            : cost;
    }

    private static (Table Min, Table Max) Rounded(Table min, Table max, bool whole) =>
        !whole || (min.IsWhole && max.IsWhole) ? (min, max) : (min.Map(Tolerance.Ceiling), max.Map(Tolerance.Floor));

    private static SideRow Rounded(SideRow row, bool whole) =>
        Limits.OnGrid(row, whole) is var (min, max) && (min, max) == (row.Min, row.Max) ? row : new SideRow(row.Terms, min, max);
}
