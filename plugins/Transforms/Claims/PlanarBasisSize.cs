namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, remark 1, read as an upper limit. A plan is a vertex when its cells that are strictly between
/// their bounds have independent columns; that is tested here, so that the solver's idea of a basis is not taken on trust.
/// </summary>
public sealed class PlanarBasisSize : IClaim
{
    public string Name => "planar-basis-size";

    public string Description =>
        "A vertex of a planar problem has at most mnp − (m−1)(n−1)(p−1) cells strictly between their bounds.";

    public Acceptance Accepts(Problem problem) =>
        Needs.PlanarRims(problem)
        ?? Needs.Equalities(problem, Needs.Planar, "planar-related")
        ?? Needs.NoSideRows(problem)
        ?? Needs.That(problem.IsLinear, "it is about the linear cost")
        ?? Acceptance.Yes;

    public string? Refute(Problem problem, SolveContext context)
    {
        var plan =
            context.Settle(problem with { WholeAmounts = false }).Plan
            ?? throw new DeclinedException("the problem has no vertex");
        int[] inner =
        [
            .. Enumerable.Range(0, problem.CellCount)
                .Where(cell => plan[cell] > problem.Lower[cell] && plan[cell] < problem.CapacityOf(cell)),
        ];
        if (LinearSystem.Solve(LinearSystem.Rims(problem, inner, _ => 0), inner.Length)!.Directions.Count > 0)
        {
            throw new DeclinedException("the solver's plan is not a vertex");
        }

        int most = problem.CellCount - problem.Axes.Aggregate(1, (product, axis) => product * (axis.Size - 1));
        return inner.Length <= most
            ? null
            : $"The cheapest vertex has {inner.Length} cells strictly between their bounds, not at most {most}.";
    }
}
