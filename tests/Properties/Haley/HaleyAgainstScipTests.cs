using static SolidTP.Tests.Haley.HaleyCases;

namespace SolidTP.Tests.Haley;

public class HaleyAgainstScipTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_agrees_with_Scip_on_two_three_and_four_axes(bool wholeAmounts)
    {
        HashSet<(int Axes, Status Status)> seen = [];
        for (int seed = 0; seed < 300; seed++)
        {
            var problem = Draw(seed) with { WholeAmounts = wholeAmounts };
            var (haley, scip) = (Solve(problem), Product.Workbench.Solve(problem, Options with { Solver = "scip" }));

            Assert.Equal((seed, scip.Status), (seed, haley.Status));
            Assert.True(Tolerance.Agree(scip.Value ?? 0, haley.Value ?? 0, scale: 1), $"seed {seed}: {haley.Value}, not {scip.Value}");
            seen.Add((problem.Axes.Count, haley.Status));
        }

        // Each number of axes met optimal, infeasible and unbounded problems.
        Assert.Equal(3 * 3, seen.Count);
    }
}
