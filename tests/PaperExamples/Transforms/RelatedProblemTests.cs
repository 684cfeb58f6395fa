using SolidTP.Verification;

namespace SolidTP.Tests;

/// <summary>The related problems are those that the papers print, and the faults are where the papers have them.</summary>
public sealed class RelatedProblemTests
{
    private static readonly int[][] PlanarMargins =
    [
        [0, 2],
        [1, 2],
        [0, 1],
    ];

    [Theory]
    [InlineData(
        "laptops",
        "axial-related",
        new double[] { 40, 30, 20, 90 },
        new double[] { 25, 25, 40, 90 },
        new double[] { 30, 40, 20, 90 })]
    [InlineData(
        "laptops-impaired",
        "impaired-flow",
        new double[] { 40, 30, 20, 15 },
        new double[] { 25, 25, 40, 15 },
        new double[] { 30, 40, 20, 15 })]
    [InlineData(
        "laptops-enhanced",
        "enhanced-flow",
        new double[] { 76, 66, 67, 139 },
        new double[] { 78, 69, 62, 139 },
        new double[] { 62, 76, 71, 139 })]
    public void The_axial_rims_are_the_papers(
        string example,
        string transform,
        double[] origins,
        double[] destinations,
        double[] commodities)
    {
        var related = Related(example, transform);

        Assert.All(related.Margins, margin => Assert.True(margin.IsEquality));
        Assert.Equal([origins, destinations, commodities], related.Margins.Select(margin => margin.Max.Values.ToArray()));
    }

    [Fact]
    public void Delhi_has_the_papers_dummy_rims_and_its_last_cell_holds_611()
    {
        var delhi = Product.Example("delhi-pds");
        var reduction = Product.Workbench.Transform(delhi, "planar-related");
        var byOriginAndCommodity = reduction.Related.Margins.Single(margin => margin.By is [0, 2]).Max;

        Assert.Equal([180, 230, 240, 650], Enumerable.Range(0, 4).Select(origin => byOriginAndCommodity[(4 * origin) + 3]));

        // The paper's plan ships 39 units; it is one of several best plans.
        var best = Product.Workbench.Solve(delhi with { Margins = [.. delhi.Margins, Margin.Equal([], 39)] }).Plan;
        Assert.Equal((87, 611), (best.Total(delhi.Cost), reduction.Forward(best)[reduction.Related.CellCount - 1]));
    }

    [Theory]
    [InlineData("delhi-pds", "planar-related", 87)]
    [InlineData("delhi-pds", "planar-related-capped,four-index", 87)]
    [InlineData("delhi-pds", "tighten-rims,planar-related,four-index", 87)]
    [InlineData("laptops", "close-rims,axial-related,axial-to-planar", 141)]
    [InlineData("laptops-impaired", "impaired-flow,axial-to-planar", 151)]
    [InlineData("laptops-enhanced", "enhanced-flow,axial-to-planar", 143)]
    [InlineData("laptops-enhanced", "close-rims,impaired-flow", 143)]
    [InlineData("dead-mileage-2", "split-rims", 29)]
    [InlineData("dead-mileage-2-flow", "split-rims-flow", 31)]
    [InlineData("time-cost", "split-supply", 244)]
    public void The_papers_routes_give_the_right_value(string example, string route, int value) =>
        Assert.Equal(value, Via(Product.Example(example), route.Split(',')).Value);

    [Theory]
    [InlineData("delhi-pds", 87)]
    [InlineData("laptops", 141)]
    [InlineData("laptops-impaired", 151)]
    [InlineData("laptops-enhanced", 143)]
    [InlineData("dead-mileage-1", 78)]
    [InlineData("dead-mileage-1-flow", 78)]
    [InlineData("dead-mileage-2", 29)]
    [InlineData("dead-mileage-2-flow", 31)]
    [InlineData("time-cost", 244)]
    public void Every_sound_transform_that_accepts_an_example_keeps_its_value(string example, int value)
    {
        var problem = Product.Example(example);
        var routes = Product.Workbench.Plugins.Select(entry => entry.Plugin)
            .OfType<ITransform>()
            .Where(transform => transform.Expected == Verdict.Holds && transform.Accepts(problem).IsAccepted)
            .ToList();

        Assert.InRange(routes.Count, 3, 10);
        Assert.All(routes, transform => Assert.Equal(value, Via(problem, transform.Name).Value));
    }

    [Fact]
    public void Without_its_side_rows_laptops_costs_87() =>
        Assert.Equal(87, Product.Workbench.Solve(Related("laptops", "axial-related", "axial-to-planar-as-printed")).Value);

    [Fact]
    public void Forbidding_the_optional_block_costs_9_where_8_is_right()
    {
        var problem = new Problem(new Axis("origin", 2), new Axis("destination", 2))
        {
            Cost = Table.Of(4, 4, 1, 0),
            Margins = [new([0], Table.Of(2, 0), Table.Of(2, 6)), new([1], Table.Of(1, 0), Table.Of(8, 2)), Margin.Equal([], 3)],
        };

        Assert.Equal(8, Via(problem, "split-rims-flow").Value);
        Assert.Equal(9, Via(problem, "split-rims-flow-as-printed").Value);
    }

    [Fact]
    public void The_printed_cap_is_4_where_6_is_needed()
    {
        var problem = new Problem(new Axis("origin", 1), new Axis("destination", 1), new Axis("commodity", 2))
        {
            Cost = 1,
            Margins = [new([1, 2], Table.Of(3, 0)), new([0, 2], Table.Of(1, 3)), new([0, 1], 0)],
        };

        Assert.Equal(6, Product.Workbench.Solve(problem).Value);
        Assert.Equal(
            4,
            Product.Workbench.Transform(problem, "close-rims-as-printed")
                .Related.Margins.Single(margin => margin.By is [0, 1])
                .Max[0]);
    }

    [Fact]
    public void A_local_optimum_of_13310_is_not_the_global_12948()
    {
        var frame = new Problem(new Axis("origin", 2), new Axis("destination", 2), new Axis("commodity", 3));
        var amounts = Table.Of(4, 2, 3, 1, 2, 2, 0, 3, 3, 3, 0, 3);
        var problem = frame.WithTable(TableNames.Depreciation, Table.Of(1, 9, 5, 6, 3, 3, 7, 7, 7, 3, 5, 5)) with
        {
            Cost = Table.Of(8, 2, 2, 3, 7, 6, 4, 5, 1, 4, 5, 3),
            Margins = [.. PlanarMargins.Select(by => Margin.Equal(by, frame.Shape.GroupBy(by).Sum(amounts)))],
        };

        var result = new Verifier(Product.Workbench).Verify(
            "local-product-optimum-is-global",
            new VerifyOptions { On = problem });

        Assert.Matches(@"\(4, 2, 3, 1, 2, 2, 0, 3, 3, 3, 0, 3\) has the product 13310 .* has 12948", result.Detail);
    }

    [Fact]
    public void Storage_and_penalty_costs_become_the_prices_of_the_dummy_cells()
    {
        var frame = new Problem(new Axis("origin", "dummy"), new Axis("destination", 2))
        {
            Objective = "storage-penalty",
            Cost = Table.Of(4, 9),
        };
        var problem = frame.WithTable("storage", 1).WithTable("penalty", Table.ByGroup(frame.Shape.GroupBy(1), 5, 2)) with
        {
            Margins = [new([0], max: 10), new([1], max: Table.Of(3, 4))],
        };

        var related = Product.Workbench.Transform(problem, "dummy-balance").Related;

        Assert.Equal(["dummy", "dummy'"], related.Axes[0].Labels);
        Assert.Equal([4, 9, 1, 5, 2, 0], related.Cost.Values.ToArray());
        Assert.Equal((3 * 4) + (7 * 1) + (4 * 2), Via(problem, "dummy-balance").Value);
    }

    [Theory]
    [InlineData("laptops", "axial-to-planar", "\"axial-related\" would prepare")]
    [InlineData("laptops-enhanced", "impaired-flow", "\"close-rims\" would prepare")]
    [InlineData("laptops-enhanced", "axial-to-planar", "\"enhanced-flow\" would prepare")]
    [InlineData("delhi-pds", "four-index", "\"planar-related-capped\" would prepare")]
    [InlineData("laptops-impaired", "axial-related", "impaired-flow takes a fixed one")]
    [InlineData("two-stage", "split-supply", "not known to keep the value")]
    public void A_refusal_says_why_and_what_would_help(string example, string transform, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<DeclinedException>(() => Related(example, transform)).Message,
            StringComparison.Ordinal);

    private static Problem Related(string example, params string[] route) =>
        Product.Workbench.Transform(Product.Example(example), route).Related;

    // With no direct solve beside it, the value can only have come through the route.
    private static Result Via(Problem problem, params string[] route) =>
        Product.Workbench.Solve(problem, new SolveOptions { Via = route, ConfirmRoute = false });
}
