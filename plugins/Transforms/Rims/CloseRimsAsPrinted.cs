namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Bandopadhyaya's special case 3: three planar lower rims a, b, e and costs ≥ 0. It takes A = max(a, Σ_i b, Σ_i e), and
/// likewise B and E. A line may need more, because each of its cells can be forced up by a different rim.
/// </summary>
public sealed class CloseRimsAsPrinted : ITransform
{
    public string Name => "close-rims-as-printed";

    public string Description => "Caps three planar lower rims at the paper's values, which can be too tight.";

    public Keeps Keeps => Keeps.Optimum;

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) =>
        Needs.PlanarRims(problem)
        ?? KeptValue.WithNewRims(problem)
        ?? Needs.LowerRimsOnly(problem, Needs.Planar)
        ?? Needs.NoGainFromShipping(problem)
        ?? Needs.NoSideRows(problem)
        ?? Needs.That(problem.Lower.Greatest == 0, "it takes no lower bounds on cells")
        ?? Acceptance.Yes;

    public Reduction Apply(Problem problem)
    {
        var open = Array.ConvertAll(Needs.Planar, by => RimSet.Rounded(problem, by));
        var closed = Array.ConvertAll(
            open,
            rims => rims.WithMax([.. rims.Min.Select((_, rim) => Cap(open, rims.Groups.CellsOf(rim)))]));
        return new Reduction(
            problem with
            {
                Margins = [.. closed.Select(rims => new Margin(rims.Groups.By, rims.Min, rims.Max))],
            },
            plan => closed.All(rims => rims.Slacks(plan).All(slack => slack.Sign >= 0)) ? plan : null,
            plan => plan);
    }

    private static double Cap(RimSet[] margins, int[] line) =>
        margins.Max(rims => Exact.Sum(line.Select(rims.Groups.GroupOf).Distinct().Select(rim => rims.Min[rim])));
}
