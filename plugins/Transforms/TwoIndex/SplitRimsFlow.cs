namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Kaur, P2.6 → P2.7, repaired: the cells where an optional row meets an optional column are priced like the other three
/// blocks and counted in x.
/// </summary>
public sealed class SplitRimsFlow : ITransform
{
    public string Name => "split-rims-flow";

    public string Description =>
        "Bounded supplies and demands with a fixed total flow become a balanced table. Two axes, no cell bounds.";

    public Keeps Keeps => Keeps.EveryPlan;

    public Acceptance Accepts(Problem problem) => SplitTable.Fits(problem, hasFlow: true, SplitTable.BothSplit) ?? Acceptance.Yes;

    public Reduction Apply(Problem problem) => new SplitTable(problem).FixFlow(Name, SplitTable.OptionalBlock.Real);
}
