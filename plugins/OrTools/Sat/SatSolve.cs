using Google.OrTools.Sat;
using static SolidTP.Plugins.OrTools.Decimals;

namespace SolidTP.Plugins.OrTools;

/// <summary>One call of CP-SAT on a model whose variables are whole and bounded.</summary>
internal static class SatSolve
{
    // Its portfolio needs about this many strategies, the linear relaxation among them, to prove optima at all quickly.
    private const int FewestWorkers = 8;

    public static Outcome Run(LinearModel model, SolveContext context, Func<Action, IDisposable> interruptWith)
    {
        if (model.Variables.Any(variable => Tolerance.Ceiling(variable.Lower) > Tolerance.Floor(variable.Upper)))
        {
            return new Outcome(Status.Infeasible);
        }

        long costFactor = WholeFactor(model.Variables.Select(variable => variable.Cost), "costs");
        var (sat, variables) = Build(model, costFactor, context.Cancellation);
        if (sat.Validate() is { Length: > 0 })
        {
            throw new DeclinedException("its 64-bit arithmetic cannot hold sums this large; use haley");
        }

        // Its gap is measured in doubles, where large values that differ look equal, so only a finished search may end it.
        string settings = context.Threads == 1
            ? "num_workers:1 linearization_level:2"
            : FormattableString.Invariant($"num_workers:{context.Threads}");
        settings += context.Threads is > 1 and < FewestWorkers ? " subsolvers:\"max_lp\"" : "";
        settings += context.TimeLeft is { } left ? FormattableString.Invariant($" max_time_in_seconds:{left.TotalSeconds:f3}") : "";
        using var solver = new CpSolver { StringParameters = $"{settings} catch_sigint_signal:false absolute_gap_limit:0" };
        CpSolverStatus status;
        using (interruptWith(solver.StopSearch))
        {
            status = context.Cancellation.IsCancellationRequested ? CpSolverStatus.Unknown : solver.Solve(sat);
        }

        double[] Values() => Array.ConvertAll(variables, variable => (double)solver.Value(variable));
        return status switch
        {
            CpSolverStatus.Optimal => new Outcome(Status.Optimal, Values()),
            CpSolverStatus.Feasible => new Outcome(Status.Feasible, Values()) { Bound = solver.BestObjectiveBound / costFactor },
            CpSolverStatus.Infeasible => new Outcome(Status.Infeasible),
            CpSolverStatus.Unknown => new Outcome(Status.Unknown),
            _ => throw new InvalidOperationException($"CP-SAT rejects the model: {solver.SolutionInfo()}"),
        };
    }

    private static (CpModel Model, IntVar[] Variables) Build(LinearModel model, long costFactor, CancellationToken stop)
    {
        var sat = new CpModel();
        IntVar[] variables =
            [.. model.Variables.Select(one => sat.NewIntVar(ToLong(Tolerance.Ceiling(one.Lower)), ToLong(Tolerance.Floor(one.Upper)), ""))];
        foreach (var row in model.Rows)
        {
            stop.ThrowIfCancellationRequested();
            long factor = WholeFactor(row.Terms.Select(term => term.Weight), "weights");
            var sum = LinearExpr.WeightedSum(
                row.Terms.Select(term => variables[term.Cell]), row.Terms.Select(term => ToLong(Times(term.Weight, factor))));
            double reach = factor * row.Terms.Sum(term =>
                Math.Abs(term.Weight) * Math.Max(Math.Abs(model.Variables[term.Cell].Lower), Math.Abs(model.Variables[term.Cell].Upper)));
            if (row.Min * factor >= -reach)
            {
                sat.Add(sum >= ToLong(Tolerance.Ceiling(row.Min * factor)));
            }

            if (row.Max * factor <= reach)
            {
                sat.Add(sum <= ToLong(Tolerance.Floor(row.Max * factor)));
            }
        }

        sat.Minimize(LinearExpr.WeightedSum(variables, model.Variables.Select(variable => ToLong(Times(variable.Cost, costFactor)))));
        foreach (var (variable, value) in variables.Zip(model.Start ?? []))
        {
            sat.AddHint(variable, ToLong(Math.Round(value)));
        }

        return (sat, variables);
    }
}
