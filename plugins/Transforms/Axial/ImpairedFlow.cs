namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, P4 → P5, repaired: s = max(0, F − D) is added to all three dummy rims ΣB − F, ΣA − F and
/// D − F, and the cells (m+1, n+1, ·) sum to exactly s.
/// </summary>
public sealed class ImpairedFlow : ITransform
{
    public string Name => "impaired-flow";

    public string Description => "Bounded axial rims with a fixed total flow become axial equalities.";

    public Keeps Keeps => Keeps.EveryPlan;

    public Acceptance Accepts(Problem problem) => AxialSlacks.Accepts(problem, hasFlow: true);

    public Reduction Apply(Problem problem)
    {
        var array = new AxialSlacks(problem, hasFlow: true);
        return array.Reduce(Name, array.Repair);
    }
}
