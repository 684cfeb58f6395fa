namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Gupta and Arora, P1 → P2, with the forward map of their equation 37, which puts Σx in the last cell. The corner rims
/// then hold only when Σx is half of R.
/// </summary>
public sealed class PlanarRelatedAsPrinted : ITransform
{
    public string Name => "planar-related-as-printed";

    public string Description => "planar-related with the total flow in the last cell, as equation 37 has it.";

    public Keeps Keeps => Keeps.OneToOne;

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) => PlanarSlacks.Accepts(problem);

    public Reduction Apply(Problem problem)
    {
        var array = new PlanarSlacks(problem);
        return array.Reduce(Name, corner: array.RouteTotal, lastCell: flow => flow);
    }
}
