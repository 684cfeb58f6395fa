namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, P1 → P2, with the dummy rims ΣB, ΣA and D = ΣA + ΣB − ΣE. It is right exactly when D ≥ 0.
/// </summary>
public sealed class AxialRelatedAsPrinted : ITransform
{
    public string Name => "axial-related-as-printed";

    public string Description => "axial-related with the paper's dummy rims, of which the third can be negative.";

    public Keeps Keeps => Keeps.EveryPlan;

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) => AxialSlacks.Accepts(problem, hasFlow: false);

    public Reduction Apply(Problem problem) => new AxialSlacks(problem, hasFlow: false).Reduce(Name, shift: 0);
}
