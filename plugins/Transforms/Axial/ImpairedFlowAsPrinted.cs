namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, P4 → P5, with the dummy rims ΣB − F, ΣA − F and D − F and the cells (m+1, n+1, ·) forbidden.
/// It is right exactly when D − F ≥ 0.
/// </summary>
public sealed class ImpairedFlowAsPrinted : ITransform
{
    public string Name => "impaired-flow-as-printed";

    public string Description => "impaired-flow with the paper's dummy rims, of which the third can be negative.";

    public Keeps Keeps => Keeps.EveryPlan;

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) => AxialSlacks.Accepts(problem, hasFlow: true);

    public Reduction Apply(Problem problem) => new AxialSlacks(problem, hasFlow: true).Reduce(Name, shift: 0);
}
