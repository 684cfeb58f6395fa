namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, P1 → P2, repaired: s = max(0, −D) is added to all three dummy rims ΣB, ΣA and
/// D = ΣA + ΣB − ΣE. It is not one to one, since the dummy cells can be filled in many ways.
/// </summary>
public sealed class AxialRelated : ITransform
{
    public string Name => "axial-related";

    public string Description => "Bounded axial rims become equalities, with a dummy label on each axis.";

    public Keeps Keeps => Keeps.EveryPlan;

    public Acceptance Accepts(Problem problem) => AxialSlacks.Accepts(problem, hasFlow: false);

    public Reduction Apply(Problem problem)
    {
        var array = new AxialSlacks(problem, hasFlow: false);
        return array.Reduce(Name, array.Repair);
    }
}
