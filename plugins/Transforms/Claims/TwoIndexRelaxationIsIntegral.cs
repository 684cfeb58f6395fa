namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Row sums, column sums, the total flow and cell bounds make a network, whose matrix is totally unimodular.
/// </summary>
public sealed class TwoIndexRelaxationIsIntegral : IClaim
{
    public string Name => "two-index-relaxation-is-integral";

    public string Description => "With two axes and whole data, the linear optimum is the whole-number one.";

    public Acceptance Accepts(Problem problem) => Integrality.Accepts(problem, axes: 2);

    public string? Refute(Problem problem, SolveContext context) => Integrality.Refute(problem, context);
}
