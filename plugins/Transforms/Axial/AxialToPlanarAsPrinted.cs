namespace SolidTP.Plugins.Transforms;

/// <summary>
/// P2 → P3 in Khurana, Adlakha and Lev, as a tableau can solve it: planar sums and cell bounds alone. The side rows of P2
/// are what keeps the lower rims of P1, so those are lost with them.
/// </summary>
public sealed class AxialToPlanarAsPrinted : ITransform
{
    public string Name => "axial-to-planar-as-printed";

    public string Description => "axial-to-planar with planar sums and cell bounds alone: side rows are lost.";

    public Keeps Keeps => Keeps.OneToOne;

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) => new AxialToPlanar().Accepts(problem);

    public Reduction Apply(Problem problem) => AxialToPlanar.Reduce(Name, problem with { SideRows = [] });
}
