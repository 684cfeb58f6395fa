namespace SolidTP.Plugins;

/// <summary>
/// Whole amounts from a solver of linear programs alone. Such a solver refuses a problem whose optimum is fractional, which
/// some of an objective's many subproblems are bound to be; this then branches on amounts, with that same solver.
/// </summary>
internal static class WholeSearch
{
    // Cells with no bound can be branched on for ever. Past this the solver's own refusal, which names better ones, stands.
    private const int MostNodes = 20_000;

    /// <summary>As <see cref="SolveContext.Solve"/>.</summary>
    public static Solution Solve(Problem problem, SolveContext context)
    {
        try
        {
            return context.Solve(problem);
        }
        catch (DeclinedException) when (problem is { IsLinear: true, WholeAmounts: true })
        {
            if (Branch(problem, context) is { } solution)
            {
                return solution;
            }

            throw;
        }
    }

    private static Solution? Branch(Problem problem, SolveContext context)
    {
        Solution best = new(Status.Infeasible);
        Stack<Problem> open = new([problem with { WholeAmounts = false }]);
        for (int nodes = 0; open.TryPop(out var node); nodes++)
        {
            var relaxed = context.Solve(node);
            if (relaxed.Status is not (Status.Optimal or Status.Infeasible) || nodes == MostNodes)
            {
                bool isStopped = context.Cancellation.IsCancellationRequested || context.TimeLeft == TimeSpan.Zero;
                return isStopped ? best with { Status = best.Plan is null ? Status.Unknown : Status.Feasible, Bound = null } : null;
            }

            if (relaxed.Plan is not { } plan || relaxed.Value >= best.Value)
            {
                continue;
            }

            if (plan.FirstOrDefault(one => Tolerance.Floor(one.Amount) < Tolerance.Ceiling(one.Amount)) is { Amount: > 0 } split)
            {
                open.Push(node with { Upper = Changed(node.Upper, split.Cell, Math.Floor(split.Amount)) });
                open.Push(node with { Lower = Changed(node.Lower, split.Cell, Math.Ceiling(split.Amount)) });
            }
            else
            {
                var whole = Plan.From(plan.Select(one => one with { Amount = Math.Round(one.Amount) }));
                var value = whole.Total(problem.Cost);
                best = new Solution(Status.Optimal, whole) { Value = value, Bound = value };
            }
        }

        return best;

        Table Changed(Table bounds, int changed, double bound) =>
            Table.From(problem.CellCount, cell => cell == changed ? bound : bounds[cell]);
    }
}
