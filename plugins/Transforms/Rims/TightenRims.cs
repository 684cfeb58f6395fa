namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Khurana, Adlakha and Lev, remark 3, P1 → P1a: min becomes max(min, Σ lower) and max becomes min(max, Σ upper).
/// </summary>
public sealed class TightenRims : ITransform
{
    public string Name => "tighten-rims";

    public string Description => "Narrows each rim to the sums of its cells' bounds. Any number of axes.";

    public Keeps Keeps => Keeps.OneToOne;

    public Acceptance Accepts(Problem problem) => KeptValue.WithNewRims(problem) ?? Acceptance.Yes;

    public Reduction Apply(Problem problem)
    {
        var margins = problem.Margins.Select((margin, place) => Tightened(problem, margin, problem.RimsOf(place)));
        return new Reduction(problem with { Margins = [.. margins] }, plan => plan, plan => plan);
    }

    private static Margin Tightened(Problem problem, Margin margin, Grouping rims)
    {
        double[] least = Exact.Sums(cell => problem.Lower[cell], rims);
        double[] most = Exact.Sums(problem.CapacityOf, rims);
        return new Margin(
            margin.By,
            Table.From(rims.Count, rim => Math.Max(margin.Min[rim], least[rim])),
            Table.From(rims.Count, rim => Math.Min(margin.Max[rim], most[rim])));
    }
}
