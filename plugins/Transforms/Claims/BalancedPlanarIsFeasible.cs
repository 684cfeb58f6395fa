namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Gupta and Arora, section 4.1, read in the way that is hardest to refute: the rims are not negative, they agree through
/// every label and not only in total, no cell is limited, and amounts may be fractions.
/// </summary>
public sealed class BalancedPlanarIsFeasible : IClaim, IProblemSource
{
    public string Name => "balanced-planar-is-feasible";

    public string Description => "Planar rims whose sums agree admit a plan.";

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) =>
        Needs.PlanarRims(problem)
        ?? Needs.Equalities(problem, Needs.Planar)
        ?? Needs.NoCellBounds(problem)
        ?? Needs.NoSideRows(problem)
        ?? Needs.That(!Enumerable.Range(0, problem.CellCount).Any(problem.IsForbidden), "it takes no forbidden cells")
        ?? Needs.That(IsBalanced(problem), "it needs rims of 0 or more whose sums agree through every label")
        ?? Acceptance.Yes;

    public string? Refute(Problem problem, SolveContext context)
    {
        var anyPlan = problem with { Objective = "cost", Sense = Sense.Min, Cost = 0, WholeAmounts = false };
        return context.Settle(anyPlan).Status == Status.Infeasible
            ? FormattableString.Invariant(
                $"Each margin totals {RimSet.Of(problem, 0, 1).TotalMax} and they agree through every label, but no plan meets them.")
            : null;
    }

    // The sums of any array agree, even if some of its entries are negative.
    public Problem Draw(Random random)
    {
        var frame = Draws.Bar(random, random.Next(2, 4));
        while (true)
        {
            var problem = Draws.WithSumsOf(frame, Needs.Planar, Draws.Numbers(random, frame.CellCount, -1, 2));
            if (problem.Margins.All(margin => margin.Max.Least >= 0))
            {
                return problem;
            }
        }
    }

    private static bool IsBalanced(Problem problem)
    {
        var margins = Array.ConvertAll(Needs.Planar, by => RimSet.Of(problem, by));
        bool AgreeThrough(int axis) =>
            margins.Where(rims => rims.Groups.By.Contains(axis)).Select(rims => rims.TotalsBy(axis, rims.Max)).ToArray()
                is [var one, var other]
            && one.SequenceEqual(other);

        return margins.All(rims => rims.Max.Min() >= 0) && Enumerable.Range(0, 3).All(AgreeThrough);
    }
}
