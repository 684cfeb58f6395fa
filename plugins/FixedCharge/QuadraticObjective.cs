namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// The objective <c>quadratic</c>: (Σ cost·amount)(Σ depreciation·amount), plus fixed charges if there are any. It is solved
/// to global optimality, provided that neither sum can be negative.
/// </summary>
public sealed class QuadraticObjective : IObjective
{
    internal const string ObjectiveName = "quadratic";

    // The product usually outweighs the charges, and then the exact search ends before a local search could help.
    private const int NodesBeforeLocalSearch = 500;

    public string Name => ObjectiveName;

    public string Description =>
        "Total cost × total depreciation, plus any fixed charges. Any axes and margins; neither total may be negative.";

    public Acceptance Accepts(Problem problem) =>
        problem.FindTable(TableNames.Cost) is null || problem.FindTable(TableNames.Depreciation) is null
            ? Acceptance.No("it needs the cell tables \"cost\" and \"depreciation\"")
            : new Charges(problem).Acceptance;

    public IReadOnlyList<Rational> Evaluate(Problem problem, Plan plan) => [ValueOf(problem, plan)];

    public Solution Solve(Problem problem, SolveContext context)
    {
        Charges charges = new(problem);
        var (cost, depreciation) = (problem.Cost, DepreciationOf(problem));
        bool hasWholeValues = problem.WholeAmounts && cost.IsWhole && depreciation.IsWhole && charges.AreWhole;
        Incumbent best = new(plan => ValueOf(problem, plan), hasWholeValues, context.Report);
        LinkBounds bounds = new(problem, charges, cell => cost[cell] >= 0 && depreciation[cell] >= 0);
        ChargedProblem charged = new(problem, charges, bounds, best, context);
        Factors factors = new(problem);
        if (factors.RequireNotNegative(charged) is { } failure)
        {
            return failure;
        }

        BranchAndBound search = new(charged, new ProductRelaxation(charged, factors));
        search.Run(NodesBeforeLocalSearch);
        if (!search.IsFinished && best.Plan is { } plan)
        {
            SideBySide.Run(charged, factors.TangentAt(plan), () => search.Run());
        }

        return search.Failure ?? charged.Answer();
    }

    internal static Table DepreciationOf(Problem problem) => problem.FindTable(TableNames.Depreciation) ?? Table.Zero;

    private static Rational ValueOf(Problem problem, Plan plan) =>
        (plan.Total(problem.Cost) * plan.Total(DepreciationOf(problem))) + new Charges(problem).Total(plan);
}
