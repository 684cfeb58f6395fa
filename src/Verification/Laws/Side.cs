namespace SolidTP.Verification;

/// <summary>One of a transform's two problems, with the reference's answer to it.</summary>
internal sealed class Side(Trial trial, Problem problem)
{
    private const int SampledPlans = 3;

    private readonly IObjective _objective = trial.ObjectiveOf(problem);

    public Problem Problem => problem;

    public Solution Best { get; } = trial.Ask(problem);

    /// <summary>The plan of each point of the front, or the one best plan.</summary>
    public IEnumerable<Plan> BestPlans =>
        Best.Front.Count > 0 ? Best.Front.Select(point => point.Plan)
        : Best.Plan is { } plan ? [plan]
        : [];

    /// <summary>What is wrong with a plan; null if it is feasible.</summary>
    public string? Fault(Plan plan) => Checker.CheckPlan(problem, plan) ?? _objective.Violation(problem, plan)?.TrimEnd('.');

    public IReadOnlyList<Rational> Values(Plan plan) => _objective.Evaluate(problem, plan);

    public string Describe(Plan plan) => Comparison.Describe(problem, plan);

    /// <summary>
    /// Feasible plans other than the best: random ones, a vertex for random costs and, with fractions, a point between.
    /// </summary>
    public IEnumerable<Plan> OtherPlans()
    {
        if (Best.Plan is not { } best)
        {
            return [];
        }

        var random = Chance.StreamOf(problem);
        var plans = PlanSearch.Samples(problem, random, SampledPlans);
        if (plans.Count < SampledPlans || !problem.WholeAmounts)
        {
            var costs = Table.From(
                problem.CellCount,
                cell => problem.IsForbidden(cell) ? double.PositiveInfinity : random.Next(-9, 10));
            if (trial.Ask(problem with { Objective = "cost", Cost = costs }).Plan is { } vertex)
            {
                plans.AddRange(problem.WholeAmounts ? [vertex] : [vertex, Midpoint(best, vertex)]);
            }
        }

        return plans.Select(plan => plan.IsWhole ? _objective.Divisions(problem, plan).FirstOrDefault() : plan)
            .OfType<Plan>()
            .Where(plan => Fault(plan) is null);
    }

    private static Plan Midpoint(params Plan[] ends) =>
        Plan.FromExact(ends.SelectMany(plan => plan.Select(used => (used.Cell, plan.ExactAmount(used.Cell) / 2))));
}
