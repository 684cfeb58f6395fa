namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, P6 → P7. Each upper rim is the matching sum of the cells' upper bounds u; the rest is as for
/// impaired flow. All three dummy rims are Σu − F, so it needs no repair.
/// </summary>
public sealed class EnhancedFlow : ITransform
{
    public string Name => "enhanced-flow";

    public string Description => "Axial lower rims with a fixed total flow and bounded cells become axial equalities.";

    public Keeps Keeps => Keeps.EveryPlan;

    public Acceptance Accepts(Problem problem) =>
        AxialSlacks.Fits(problem, hasFlow: true)
        ?? Needs.LowerRimsOnly(problem, Needs.Axial)
        ?? Needs.That(
            Enumerable.Range(0, problem.CellCount).All(cell => double.IsFinite(problem.CapacityOf(cell))),
            "it needs an upper bound on every cell; close-rims followed by impaired-flow does not")
        ?? Acceptance.Yes;

    public Reduction Apply(Problem problem)
    {
        double CapacityOf(int cell) =>
            problem.WholeAmounts ? Tolerance.Floor(problem.CapacityOf(cell)) : problem.CapacityOf(cell);
        var rims = Needs.Axial.Select(by => RimSet.Rounded(problem, by))
            .Select(set => set.WithMax(Exact.Sums(CapacityOf, set.Groups)));
        return new AxialSlacks(problem, [.. rims], hasFlow: true).Reduce(Name, shift: 0);
    }
}
