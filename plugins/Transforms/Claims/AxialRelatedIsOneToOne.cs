namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, theorem 1. It fixes the real cells at one plan and asks how far each dummy cell can move.
/// </summary>
public sealed class AxialRelatedIsOneToOne : IClaim
{
    public string Name => "axial-related-is-one-to-one";

    public string Description => "Each plan has exactly one image under axial-related.";

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) =>
        Needs.That(problem.IsLinear, "it is about the linear cost") ?? AxialSlacks.Accepts(problem, hasFlow: false);

    public string? Refute(Problem problem, SolveContext context)
    {
        var plan = context.Settle(problem).Plan ?? throw new DeclinedException("the problem has no plan");
        var amounts = Table.Wrap(plan.ToDense(problem.CellCount));
        var related = new AxialRelated().Apply(problem with { Lower = amounts, Upper = amounts }).Related;
        for (int cell = 0; cell < related.CellCount; cell++)
        {
            if (!related.IsForbidden(cell) && Extreme(related, cell, Sense.Min, context) is var least
                && Extreme(related, cell, Sense.Max, context) is var most && !Tolerance.Agree(least, most, scale: 1))
            {
                string shipped = plan.Any() ? string.Join(", ", plan.Select(used => $"{plan.ExactAmount(used.Cell)} in {problem.DescribeCell(used.Cell)}")) : "nothing";
                return $"The plan that ships {shipped} has more than one image: {related.DescribeCell(cell)} can hold {least} or {most}.";
            }
        }

        return null;
    }

    private static Rational Extreme(Problem related, int cell, Sense sense, SolveContext context)
    {
        var cost = Table.From(related.CellCount, other => related.IsForbidden(other) ? double.PositiveInfinity : other == cell ? 1 : 0);
        return context.Settle(related with { Cost = cost, Sense = sense }).Value ?? throw new DeclinedException("the plan is not exact");
    }
}
