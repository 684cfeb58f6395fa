namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// The search of Arora and Khurana (Three dimensional fixed charge bi-criterion indefinite quadratic transportation problem,
/// 2004). Steps 1 to 8 are <see cref="PivotDescent"/>. Steps 9 to 12, which forbid the slowest cells and start again, are the
/// trade-off front's own loop, with the descent as the solver of its subproblems.
/// </summary>
public sealed class AroraKhurana : ISolver
{
    private const string Caveat = "Arora and Khurana's search stops at a local optimum, so a better plan may exist.";

    private static readonly string[] Costs = [QuadraticObjective.ObjectiveName, FixedChargeObjective.ObjectiveName];

    public string Name => "arora-khurana";

    public string Description =>
        "Arora and Khurana's pivoting search, a heuristic that proves nothing. For quadratic, fixed-charge and their -time fronts.";

    public bool SolvesObjectives => true;

    public int Preference(Problem problem) => -1;

    public Acceptance Accepts(Problem problem) =>
        Array.Exists(Costs, cost => problem.Objective == cost || problem.Objective == $"{cost}-time")
            ? Acceptance.Yes
            : Acceptance.No($"it is for the objectives quadratic, fixed-charge and their -time fronts, not \"{problem.Objective}\"");

    public Solution Solve(Problem problem, SolveContext context)
    {
        // The paper starts from the north-west corner; the user may ask for another rule.
        Dictionary<string, string> options = new(context.Options);
        options.TryAdd("start", "north-west");
        context = context with { Options = options };
        var solution = Costs.Contains(problem.Objective)
            ? new PivotDescent(problem, context).Run()
            : context.ObjectiveOf(problem).Solve(problem, context with { Host = new DescendingHost(context.Host) });
        return solution.Status == Status.Feasible ? solution with { Note = $"{Caveat} {solution.Note}".TrimEnd() } : solution;
    }

    /// <summary>Gives a front's subproblems to the descent.</summary>
    private sealed class DescendingHost(IPluginHost host) : IPluginHost
    {
        public IReadOnlyList<IPlugin> Plugins => host.Plugins;

        public bool OffersModels => host.OffersModels;

        public Solution Solve(Problem problem, SolveContext context, string? solver) =>
            new PivotDescent(problem, context with { Host = host }).Run();

        public ModelSolution SolveModel(LinearModel model, SolveContext context, string? solver) =>
            host.SolveModel(model, context, solver);

        public IBasis? FindBasis(Problem problem, SolveContext context) => host.FindBasis(problem, context);
    }
}
