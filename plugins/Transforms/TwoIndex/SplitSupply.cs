namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Kaur, P3.3 and P4.2. Each origin becomes a compulsory row a and an optional row A − a, and a dummy column takes ΣA − Σb
/// from the optional rows.
/// </summary>
public sealed class SplitSupply : ITransform
{
    public string Name => "split-supply";

    public string Description => "Bounded supplies and exact demands become a balanced table. Two axes, no cell bounds.";

    public Keeps Keeps => Keeps.EveryPlan;

    private static readonly Growth OriginsSplit = new([1], [0]);

    public Acceptance Accepts(Problem problem) =>
        SplitTable.Fits(problem, hasFlow: false, OriginsSplit)
        ?? Needs.Equalities(
            problem,
            [
                [1],
            ])
        ?? Acceptance.Yes;

    public Reduction Apply(Problem problem)
    {
        var (supplies, demands) = (RimSet.Rounded(problem, 0), RimSet.Of(problem, 1));
        var (origins, destinations) = (supplies.Groups.Count, demands.Groups.Count);
        var table = new Embedding(
            problem,
            [SplitTable.Split(problem.Axes[0]), problem.Axes[1].Append(Embedding.DummyLabel)],
            OriginsSplit,
            at => at[1] < destinations ? problem.Shape.CellAt(at[0] % origins, at[1]) : Embedding.Dummy);
        Margin[] margins =
        [
            Margin.Equal([0], Table.Of([.. SplitTable.Split(supplies)])),
            Margin.Equal([1], Table.Of([.. demands.Max, Exact.Sum(supplies.TotalMax, -demands.TotalMax)])),
        ];
        var related = table.Build(Name, margins, cell => table.Shape.PositionOf(cell, 0) < origins ? double.PositiveInfinity : 0);
        return new Reduction(related, plan => Plan.FromExact(Image(plan, supplies, table.Shape)), table.Back);
    }

    // An origin's first a units leave its compulsory row.
    private static IEnumerable<(int Cell, Rational Amount)> Image(Plan plan, RimSet supplies, Shape shape)
    {
        var slacks = supplies.Slacks(plan);
        return slacks.SelectMany(
            (slack, origin) =>
                NorthWestCorner
                    .Fill(
                        [Rational.FromDouble(supplies.Min[origin]), Rational.FromDouble(supplies.Width(origin))],
                        [.. supplies.Groups.CellsOf(origin).Select(plan.ExactAmount), slack])
                    .Select(filled => (shape.CellAt((filled.Row * slacks.Length) + origin, filled.Column), filled.Amount)));
    }
}
