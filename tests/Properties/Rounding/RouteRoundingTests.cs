namespace SolidTP.Tests;

public class RouteRoundingTests
{
    [Theory]
    [InlineData("planar-related")]
    [InlineData("planar-related-capped")]
    public void Limits_that_cross_only_by_rounding_keep_their_plan_through_a_route(string transform)
    {
        var problem = Samples.Blank(1, 1, 1) with
        {
            Cost = 3,
            Margins = [new([0, 1], 1.66666666666667, 5.0 / 3), new([0, 2], max: 2), new([1, 2], max: 2)],
            WholeAmounts = false,
        };

        var result = Product.Workbench.Solve(problem, new SolveOptions { Via = [transform] });

        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(5, result.Value.Value.ToDouble(), 1e-9);
    }
}
