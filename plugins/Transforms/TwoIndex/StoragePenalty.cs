namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Kaur, section 1.2: Σ cost·x, plus <c>storage</c> for each unit that an origin ships below its max, plus <c>penalty</c>
/// for each unit that a destination gets below its max. A rim with no max is charged nothing.
/// </summary>
public sealed class StoragePenalty : IObjective, IProblemSource
{
    internal const string ObjectiveName = "storage-penalty";

    // The table that prices the slack of each axis.
    private static readonly string[] PriceTables = ["storage", "penalty"];

    public string Name => ObjectiveName;

    public string Description => "Cost, plus storage for unshipped supply and a penalty for unmet demand. Two axes.";

    public IReadOnlyList<string> Tables => PriceTables;

    public Acceptance Accepts(Problem problem) => Fits(problem) ?? Acceptance.Yes;

    public IReadOnlyList<Rational> Evaluate(Problem problem, Plan plan)
    {
        var total = plan.Total(problem.Cost);
        for (int axis = 0; axis < 2; axis++)
        {
            var rims = RimSet.Rounded(problem, axis);
            foreach (var (label, sum) in Exact.Sums(plan, rims.Groups).Index().Where(rim => double.IsFinite(rims.Max[rim.Index])))
            {
                total += Rational.FromDouble(PriceAt(problem, axis, label)) * (Rational.FromDouble(rims.Max[label]) - sum);
            }
        }

        return [total];
    }

    // Each unit shipped saves its origin's storage and its destination's penalty, so the value is linear but for a constant.
    public Solution Solve(Problem problem, SolveContext context)
    {
        RimSet[] rims = [RimSet.Of(problem, 0), RimSet.Of(problem, 1)];
        double Saving(int axis, int label) => double.IsFinite(rims[axis].Max[label]) ? PriceAt(problem, axis, label) : 0;
        double NetCost(int cell) =>
            Exact.Sum(
                problem.Cost[cell],
                -Saving(0, problem.Shape.PositionOf(cell, 0)),
                -Saving(1, problem.Shape.PositionOf(cell, 1)));

        var linear = context.Solve(
            WithoutPrices(problem) with
            {
                Objective = "cost",
                Cost = Table.From(problem.CellCount, NetCost),
            });
        return new Solution(linear.Status, linear.Plan);
    }

    public Problem Draw(Random random) => DrawUnbalanced(random);

    internal static Acceptance? Fits(Problem problem) =>
        Needs.Axes(problem, 2)
        ?? Needs.That(problem.Sense == Sense.Min, "storage and penalty costs are minimised")
        ?? Needs.That(
            PriceTables.Select(problem.FindTable).Index().All(prices => IsByAxis(prices.Item, prices.Index)),
            "it needs \"storage\" as one number or by the first axis, and \"penalty\" as one number or by the second");

    internal static double StorageAt(Problem problem, int origin) => PriceAt(problem, 0, origin);

    internal static double PenaltyAt(Problem problem, int destination) => PriceAt(problem, 1, destination);

    internal static Problem WithoutPrices(Problem problem) =>
        PriceTables.Aggregate(problem, (rest, name) => rest.WithTable(name, null));

    /// <summary>A problem of one of the four cases of the thesis, with prices.</summary>
    internal static Problem DrawUnbalanced(Random random)
    {
        var problem = Draws.Frame(random.Next(1, 4), random.Next(1, 4));
        Table Numbers(int axis, int top) => Draws.Numbers(random, problem.Axes[axis].Size, 0, top);
        var (supplies, demands) = (Numbers(0, 5), Numbers(1, 4));
        Margin[] margins = random.Next(4) switch
        {
            0 => [new([0], max: supplies), Margin.Equal([1], demands)],
            1 => [Margin.Equal([0], supplies), new([1], max: demands)],
            2 => [new([0], max: supplies), new([1], max: demands)],
            _ => [new([0], max: supplies), new([1], min: demands)],
        };
        problem = problem with
        {
            Objective = ObjectiveName,
            Cost = Draws.Numbers(random, problem.CellCount, -2, 9),
            Margins = margins,
        };
        return PriceTables.Index()
            .Aggregate(
                problem,
                (priced, prices) =>
                    priced.WithTable(
                        prices.Item,
                        Table.ByGroup(problem.Shape.GroupBy(prices.Index), Numbers(prices.Index, 9).Values)));
    }

    private static bool IsByAxis(Table? prices, int axis) =>
        prices is null || prices.Least == prices.Greatest || (prices.Grouping?.By is [var only] && only == axis);

    private static double PriceAt(Problem problem, int axis, int label) =>
        problem.Objective == ObjectiveName ? problem.FindTable(PriceTables[axis])?[label * problem.Shape.Strides[axis]] ?? 0 : 0;
}
