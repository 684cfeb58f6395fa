namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Bandopadhyaya, P-1 → RP. As <see cref="PlanarRelated"/>, with each cell of two dummy labels capped by the smaller of its
/// two rims that are not corner rims. She lets R be any large number; this takes ΣΣE + 1.
/// </summary>
public sealed class PlanarRelatedCapped : ITransform
{
    public string Name => "planar-related-capped";

    public string Description => "planar-related with a larger corner rim and an upper bound on every dummy cell.";

    public Keeps Keeps => Keeps.OneToOne;

    public Acceptance Accepts(Problem problem) => PlanarSlacks.Accepts(problem);

    public Reduction Apply(Problem problem)
    {
        var array = new PlanarSlacks(problem);
        return array.Reduce(Name, corner: Exact.Sum(array.RouteTotal, 1), isCapped: true);
    }
}
