namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Bandopadhyaya, P → Q. Layer 1 is x and layer 2 is u − x, at no cost. Each rim of layer 2 is the matching sum of u less the
/// rim of layer 1, and the two layers of a cell sum to u. A cell with no upper bound takes the least of its three rims as u.
/// </summary>
public sealed class FourIndex : ITransform
{
    public string Name => "four-index";

    public string Description => "Planar equalities lose their upper bounds to a fourth axis of size 2.";

    public Keeps Keeps => Keeps.OneToOne;

    // The second layer is a label of a new axis, by which fixed charges are grouped too, so it joins no charged group.
    private static readonly Growth NewLayer = new([], []);

    public Acceptance Accepts(Problem problem) =>
        Needs.PlanarRims(problem)
        ?? KeptValue.WithNewCells(problem, NewLayer)
        ?? Needs.Equalities(problem, Needs.Planar, "planar-related-capped")
        ?? Acceptance.Yes;

    public Reduction Apply(Problem problem)
    {
        var rims = Array.ConvertAll(Needs.Planar, by => RimSet.Of(problem, by));
        var capacity = Table.From(problem.CellCount, cell => CapacityOf(problem, rims, cell));
        var array = new Embedding(
            problem.WithTable(TableNames.Upper, null),
            [.. problem.Axes, new Axis(FreeAxisName(problem), "shipped", "unused")],
            NewLayer,
            at => at[3] == 0 ? problem.Shape.CellAt(at.AsSpan(0, 3)) : Embedding.Dummy);
        var related = array.Build(Name, [.. rims.Select(set => Layered(set, capacity)), Margin.Equal([0, 1, 2], capacity)]);
        Plan Forward(Plan plan) =>
            array.Forward(plan, cell => Rational.FromDouble(capacity[cell / 2]) - plan.ExactAmount(cell / 2));
        return new Reduction(related, Forward, array.Back);
    }

    private static double CapacityOf(Problem problem, RimSet[] rims, int cell)
    {
        double upper = double.IsFinite(problem.Upper[cell])
            ? problem.Upper[cell]
            : rims.Min(set => set.Max[set.Groups.GroupOf(cell)]);
        return problem.WholeAmounts ? Tolerance.Floor(upper) : upper;
    }

    private static Margin Layered(RimSet rims, Table capacity)
    {
        double[] room = Exact.Sums(cell => capacity[cell], rims.Groups);
        double[] limits = [.. rims.Max.SelectMany((limit, rim) => new[] { limit, Exact.Sum(room[rim], -limit) })];
        return Margin.Equal([.. rims.Groups.By, 3], limits);
    }

    private static string FreeAxisName(Problem problem)
    {
        string name = "layer";
        while (problem.Axes.Any(axis => axis.Name == name))
        {
            name += "'";
        }

        return name;
    }
}
