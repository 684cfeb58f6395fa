namespace SolidTP.Tests.Haley;

public class HaleyExampleTests
{
    [Theory]
    [InlineData("delhi-pds", 87)]
    [InlineData("laptops", 141)]
    [InlineData("laptops-impaired", 151)]
    [InlineData("laptops-enhanced", 143)]
    [InlineData("dead-mileage-1", 78)]
    [InlineData("dead-mileage-1-flow", 78)]
    [InlineData("dead-mileage-2", 29)]
    [InlineData("dead-mileage-2-flow", 31)]
    public void Each_example_is_solved_with_a_certificate(string name, int cost)
    {
        var problem = Product.Example(name);
        foreach (bool whole in (bool[])[true, false])
        {
            var result = Product.Workbench.Solve(problem with { WholeAmounts = whole }, new SolveOptions { Solver = "haley" });
            Assert.Equal((Status.Optimal, (Rational)cost, Proof.Certificate), (result.Status, result.Value, result.Proof));
        }
    }

    [Theory]
    [InlineData("delhi-pds", "planar-related", 87)]
    [InlineData("laptops", "axial-related,axial-to-planar", 141)]
    public void The_papers_routes_run_from_every_starting_rule(string name, string route, int cost)
    {
        foreach (string rule in (string[])["north-west", "least-cost", "vogel"])
        {
            var start = new Dictionary<string, string> { ["start"] = rule };
            var options = new SolveOptions { Solver = "haley", Via = route.Split(','), PluginOptions = start };
            var result = Product.Workbench.Solve(Product.Example(name), options);
            Assert.Equal((Status.Optimal, (Rational)cost), (result.Status, result.Value));
        }
    }
}
