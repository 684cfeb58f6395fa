namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Arora and Khurana, theorem 1, on planar equalities. The product is quasi-concave, so its minimum is at a vertex; all of
/// them are listed. Only a vertex whose neighbours are all strictly worse counts, so that ties play no part.
/// </summary>
public sealed class LocalProductOptimumIsGlobal : IClaim, IProblemSource
{
    public string Name => "local-product-optimum-is-global";

    public string Description => "A vertex with no better neighbour minimises (cost·x)(depreciation·x).";

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) =>
        Needs.PlanarRims(problem)
        ?? Needs.Equalities(problem, Needs.Planar)
        ?? Needs.NoCellBounds(problem)
        ?? Needs.NoSideRows(problem)
        ?? Needs.That(
            problem.FindTable(TableNames.Depreciation) is { Least: >= 0 } && problem.Cost.Least >= 0,
            "it needs cost and depreciation of 0 or more")
        ?? Needs.That(!Enumerable.Range(0, problem.CellCount).Any(problem.IsForbidden), "it takes no forbidden cells")
        ?? Needs.That(problem.CellCount <= 18, "it lists every vertex, and so takes at most 18 cells")
        ?? Acceptance.Yes;

    public string? Refute(Problem problem, SolveContext context)
    {
        var polytope = new Polytope(problem);
        var products = polytope.Vertices.ToDictionary(vertex => vertex, vertex => Product(problem, vertex));
        var least = products.Count > 0 ? products.Values.Min() : throw new DeclinedException("the problem has no vertex");
        bool IsTrap(Rational[] vertex) =>
            products[vertex] > least
            && polytope.Vertices.All(other => products[other] > products[vertex] || !polytope.AreNeighbours(vertex, other));

        return polytope.Vertices.FirstOrDefault(IsTrap) is { } trap
            ? $"The vertex ({string.Join(", ", trap)}) has the product {products[trap]} and every neighbour is worse, "
                + $"but ({string.Join(", ", polytope.Vertices.First(vertex => products[vertex] == least))}) has {least}."
            : null;
    }

    // When the two factors oppose each other, the product can be low at both ends of the polytope and high between.
    public Problem Draw(Random random)
    {
        var frame = Draws.Bar(random, 3);
        var cost = Draws.Numbers(random, frame.CellCount, 0, 9);
        var problem = Draws.WithSumsOf(frame, Needs.Planar, Draws.Numbers(random, frame.CellCount, 1, 3));
        return (problem with { Cost = cost, WholeAmounts = false }).WithTable(
            TableNames.Depreciation,
            cost.Map(unit => 9 - unit + random.Next(2)));
    }

    private static Rational Product(Problem problem, Rational[] vertex)
    {
        var plan = Plan.FromExact(vertex.Index());
        return plan.Total(problem.Cost) * plan.Total(problem.FindTable(TableNames.Depreciation)!);
    }
}
