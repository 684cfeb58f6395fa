namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Gupta and Arora, P1 → P2. The rims b ≤ Σ_j x ≤ B, a ≤ Σ_i x ≤ A and e ≤ Σ_k x ≤ E become equalities at B, A and E on an
/// (m+1)×(n+1)×(p+1) array whose corner rims are R = ΣΣE. The last cell holds R − Σx.
/// </summary>
public sealed class PlanarRelated : ITransform
{
    public string Name => "planar-related";

    public string Description => "Bounded planar rims become equalities, with a dummy label on each axis.";

    public Keeps Keeps => Keeps.OneToOne;

    public Acceptance Accepts(Problem problem) => PlanarSlacks.Accepts(problem);

    public Reduction Apply(Problem problem)
    {
        var array = new PlanarSlacks(problem);
        return array.Reduce(Name, corner: array.RouteTotal);
    }
}
