namespace SolidTP.Plugins.TimeCost;

/// <summary>Every efficient pair of some cost and the bottleneck time.</summary>
internal class TimeFront(IObjective cost) : IObjective
{
    public string Name => $"{cost.Name}-time";

    public string Description => $"Every efficient pair of {cost.Name} and time, cheapest first. Needs a time table.";

    public IReadOnlyList<string> Criteria => [cost.Criteria[0], BottleneckTime.ObjectiveName];

    public IReadOnlyList<string> Tables => cost.Tables;

    public Acceptance Accepts(Problem problem) =>
        TimeLevels.Accepts(problem) is { IsAccepted: false } refusal ? refusal : cost.Accepts(CostAlone(problem));

    public IReadOnlyList<Rational> Evaluate(Problem problem, Plan plan) =>
        [cost.Evaluate(CostAlone(problem), plan)[0], TimeLevels.TimeOf(problem, plan)];

    public string? Violation(Problem problem, Plan plan) => cost.Violation(CostAlone(problem), plan);

    public IEnumerable<Plan> Divisions(Problem problem, Plan plan) => cost.Divisions(CostAlone(problem), plan);

    public Solution Solve(Problem problem, SolveContext context) => new FrontSearch(CostAlone(problem), cost, context).Run();

    private Problem CostAlone(Problem problem) => problem with { Objective = cost.Name };
}
