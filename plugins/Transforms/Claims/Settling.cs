namespace SolidTP.Plugins.Transforms;

internal static class Settling
{
    /// <summary>Solves a problem to the end. An answer that is not proved can neither refute a claim nor bear it out.</summary>
    public static Solution Settle(this SolveContext context, Problem problem)
    {
        var solution = context.Solve(problem);
        return solution.Status is Status.Feasible or Status.Unknown
            ? throw new DeclinedException("the solver proved nothing")
            : solution;
    }
}
