using static SolidTP.Tests.Haley.HaleyCases;

namespace SolidTP.Tests.Haley;

public class HaleyWalkTests
{
    [Fact]
    public void Each_pivot_moves_the_plan_by_theta_times_its_loop_and_keeps_it_feasible()
    {
        int moves = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var problem = Draw(seed) with { WholeAmounts = false };
            var basis = Context().FindBasis(problem);
            Assert.Equal(Solve(problem).Status == Status.Infeasible, basis is null);
            var random = new Random(seed);
            for (int step = 0; step < 10 && basis?.Pivots() is [_, ..] pivots; step++, moves++)
            {
                var pivot = pivots[random.Next(pivots.Count)];
                var (before, copy) = (basis.Plan, basis.Copy());
                var expected = Plan.From(before.Concat(pivot.Loop.Select(term => new Shipment(term.Cell, pivot.Theta * term.Weight))));

                basis.Move(pivot);

                var after = basis.Plan;
                Assert.Null(Checker.CheckPlan(problem, after));
                AssertNear(expected, after);
                AssertNear(before, copy.Plan);
            }
        }

        Assert.True(moves > 300);
    }

    [Fact]
    public void The_first_basis_is_the_cheapest_and_has_Haleys_number_of_cells()
    {
        var problem = Planar(new Random(3), 1, 4, 3, 3);
        var basis = Context().FindBasis(problem);

        Assert.Equal(Solve(problem).Value.Value.ToDouble(), basis.Plan.Total(problem.Cost).ToDouble(), 1e-6);
        Assert.Equal(3 * 2 * 2, basis.Pivots().Count);
    }

    private static void AssertNear(Plan expected, Plan actual) =>
        Assert.All(expected.Concat(actual), shipment => Assert.Equal(expected[shipment.Cell], actual[shipment.Cell], 1e-9));
}
