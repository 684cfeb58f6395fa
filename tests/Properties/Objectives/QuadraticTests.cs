using static SolidTP.Tests.Objectives.Cases;

namespace SolidTP.Tests.Objectives;

public class QuadraticTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(30)]
    public void The_optimum_is_the_least_over_every_total_cost_of_a_fixed_charge_problem(int weightOfCharges)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            var problem = Draw(seed, "quadratic", 3, 4).Scaled("fixedCharge", weightOfCharges);
            var terms = Enumerable.Range(0, problem.CellCount).Where(cell => !problem.IsForbidden(cell))
                .Select(cell => new Term(cell, problem.Cost[cell]));
            var result = Solve(problem);
            long least = (long)Solve(problem with { Objective = "cost" }).Value.Value.Numerator;
            long most = (long)Solve(problem with { Objective = "cost", Sense = Sense.Max }).Value.Value.Numerator;

            // With the total cost fixed, the product is linear.
            var atEachTotal = Enumerable.Range((int)least, (int)(most - least + 1)).Select(total => Solve(problem with
            {
                Objective = "fixed-charge",
                Cost = Table.From(problem.CellCount, cell =>
                    problem.IsForbidden(cell) ? double.PositiveInfinity : total * problem.Tables["depreciation"][cell]),
                SideRows = [new SideRow(terms, total, total)],
            }).Value);

            AssertOptimal(atEachTotal.Min(), result, seed);
        }
    }

    [Theory]
    [InlineData(10, "network")]
    [InlineData(7, "haley")]
    [InlineData(3, "glop")]
    public void Fractional_amounts_and_costs_give_the_optimum_of_the_same_problem_in_whole_units(int divisor, string solver)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var whole = Draw(seed, "quadratic", 4, 4).Scaled("fixedCharge", 5);
            var fractional = Shrunk(whole, divisor).Scaled("cost", 1.0 / divisor).Scaled("depreciation", divisor * divisor * divisor);

            AssertOptimal(Solve(whole).Value, Solve(fractional, solver), seed);
        }
    }

    [Fact]
    public void The_global_optimum_is_found_where_a_vertex_with_no_better_neighbour_is_worse()
    {
        Problem blank = new(new Axis("origin", 2), new Axis("destination", 2), new Axis("commodity", 3));
        var local = Table.Of(4, 2, 3, 1, 2, 2, 0, 3, 3, 3, 0, 3);
        var problem = blank.WithTable("depreciation", Table.Of(1, 9, 5, 6, 3, 3, 7, 7, 7, 3, 5, 5)) with
        {
            Objective = "quadratic",
            Cost = Table.Of(8, 2, 2, 3, 7, 6, 4, 5, 1, 4, 5, 3),
            Margins = [.. new int[][] { [0, 1], [0, 2], [1, 2] }.Select(by => Margin.Equal(by, blank.Shape.GroupBy(by).Sum(local)))],
        };

        AssertOptimal(12948, Solve(problem), seed: 0);
        AssertOptimal(12948, Solve(problem with { WholeAmounts = false }), seed: 0);
    }

    [Fact]
    public void Tables_on_very_different_scales_need_no_long_search()
    {
        var problem = Draw(4, "quadratic", 6, 6).Scaled("fixedCharge", 10);
        var scaled = problem.Scaled("depreciation", 1e6).Scaled("fixedCharge", 1e6);

        var result = StopAfter(solves: 2000, scaled);

        Assert.Equal((Status.Optimal, Solve(problem).Value * 1_000_000), (result.Status, result.Value));
    }

    [Fact]
    public void Whole_values_that_doubles_cannot_tell_apart_are_not_called_optimal()
    {
        var problem = Draw(4, "quadratic", 3, 3) with { Cost = Table.Of(1e30, 3e30, 2e30, 4, 9, 1, 7, 2, 5) };

        var result = Solve(problem);

        Assert.Equal(Status.Feasible, result.Status);
        Assert.InRange(result.Gap.Value, 1e-13, 1e-11);
    }

    [Fact]
    public void One_unit_of_a_large_whole_value_counts_with_fractional_amounts_too()
    {
        var problem = new Problem(new Axis("origin", 1), new Axis("destination", 3))
            .WithTable("depreciation", Table.Of(1e7, 1e6, 1e6))
            .WithTable("fixedCharge", Table.Of(3, 2, 1)) with
        {
            Objective = "quadratic",
            WholeAmounts = false,
            Cost = Table.Of(1e5, 1e6, 1e6),
            Margins = [Margin.Equal([], 1)],
        };

        AssertOptimal(1_000_000_000_001, Solve(problem), seed: 0);
    }

    [Fact]
    public void A_negative_entry_is_refused_only_if_its_total_can_be_negative()
    {
        var problem = new Problem(new Axis("origin", 1), new Axis("destination", 2)).WithTable("depreciation", Table.Of(-1, 3)) with
        {
            Objective = "quadratic",
            Cost = Table.Of(5, 1),
            Margins = [Margin.Equal([], 4)],
        };

        AssertOptimal(48, Solve(problem with { Upper = Table.Of(2, 4) }), seed: 0);
        Assert.Contains("total depreciation can be negative", Assert.Throws<DeclinedException>(() => Solve(problem)).Message);
    }
}
