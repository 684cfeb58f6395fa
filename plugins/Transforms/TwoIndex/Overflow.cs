namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Where each origin's surplus goes: into storage or, if demands may be exceeded, to a cell that costs less than that.
/// </summary>
internal sealed class Overflow
{
    private readonly Problem _problem;

    // For each origin, the cell that takes its surplus; null for storage.
    private readonly int?[] _cells;

    public Overflow(Problem problem, bool isAllowed)
    {
        _problem = problem;
        var origins = problem.Shape.GroupBy(0);
        int sign = problem.Sense == Sense.Max ? -1 : 1;
        int? Cheapest(int origin) =>
            origins.CellsOf(origin)
                .Where(cell =>
                    !problem.IsForbidden(cell) && sign * problem.Cost[cell] < StoragePenalty.StorageAt(problem, origin))
                .Cast<int?>()
                .MinBy(cell => sign * problem.Cost[cell!.Value]);

        _cells = [.. Enumerable.Range(0, origins.Count).Select(origin => isAllowed ? Cheapest(origin) : null)];
    }

    /// <summary>The cost of a unit of an origin's surplus.</summary>
    public double PriceOf(int origin) =>
        _cells[origin] is { } cell ? _problem.Cost[cell] : StoragePenalty.StorageAt(_problem, origin);

    /// <summary>A plan with each origin's surplus sent where it is cheapest.</summary>
    public Plan With(Plan plan, RimSet supplies)
    {
        var surplus = supplies.Slacks(plan);
        var sent = _cells.Index()
            .Where(origin => origin.Item is not null)
            .Select(origin => (origin.Item!.Value, surplus[origin.Index]));
        return Plan.FromExact(plan.Select(used => (used.Cell, plan.ExactAmount(used.Cell))).Concat(sent));
    }

    /// <summary>The plan within the demands that <see cref="With"/> turns into this one; null if there is none.</summary>
    public Plan? Without(Plan plan, RimSet supplies, RimSet demands)
    {
        var (surplus, room) = (supplies.Slacks(plan), demands.Slacks(plan));
        List<(int Cell, Rational Amount)> amounts = [.. plan.Select(used => (used.Cell, plan.ExactAmount(used.Cell)))];
        foreach (int cell in _cells.OfType<int>())
        {
            if (surplus[supplies.Groups.GroupOf(cell)].Sign > 0)
            {
                return null;
            }

            int destination = demands.Groups.GroupOf(cell);
            var excess = room[destination].Sign < 0 ? Exact.Least(-room[destination], plan.ExactAmount(cell)) : 0;
            amounts.Add((cell, -excess));
            room[destination] += excess;
        }

        return room.Any(left => left.Sign < 0) ? null : Plan.FromExact(amounts);
    }
}
