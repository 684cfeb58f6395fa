using static SolidTP.Tests.Samples;

namespace SolidTP.Tests;

public class RoutingTests
{
    private static readonly Solution Right = new(Status.Optimal, Plan.FromDense(3, 1, 0, 4));

    [Fact]
    public void Auto_takes_the_keenest_solver_that_accepts_and_names_it()
    {
        var workbench = Workbench.Empty.With(
            new Canned("calm", 1), new Canned("keen", 2), new Canned("fussy", 3) { Refusal = "it is fussy" });

        Assert.Equal("keen", workbench.Solve(Small).Solver);
        Assert.Contains("it is fussy", Assert.Throws<DeclinedException>(() => workbench.Solve(Small, new() { Solver = "fussy" })).Message);
    }

    [Fact]
    public void A_failure_of_the_chosen_solver_is_not_hidden_by_another()
    {
        var workbench = Workbench.Empty.With(
            new Canned("sound", 1), new Canned("keen", 2) { Answer = _ => throw new ArithmeticException() });

        Assert.Equal("keen", Assert.Throws<PluginException>(() => workbench.Solve(Small)).Plugin);
    }

    [Fact]
    public void A_solver_sees_only_the_standard_form()
    {
        Problem seen = null;
        var spy = new Canned("spy", 1) { Answer = problem => { seen = problem; return Right with { Value = -30 }; } };
        var problem = Small.WithTable("time", Table.Of(1, 1, double.PositiveInfinity, 1)) with { Sense = Sense.Max, Upper = 4.5 };

        Assert.Equal(30, Workbench.Empty.With(spy).Solve(problem).Value);
        Assert.Equal([-4, -6, double.PositiveInfinity, -3], seen.Cost.Values.ToArray());
        Assert.Equal((Sense.Min, 4), (seen.Sense, seen.Upper[0]));
    }

    public static TheoryData<string> Contradictions() => ["no plan", "gap", "bound", "infeasible with plan", "front"];

    [Theory]
    [MemberData(nameof(Contradictions))]
    public void An_answer_that_contradicts_itself_is_rejected(string fault)
    {
        var answer = fault switch
        {
            "no plan" => new Solution(Status.Optimal),
            "gap" => Right with { Bound = 29 },
            "bound" => Right with { Status = Status.Feasible, Bound = 31 },
            "front" => Right with { Front = [new FrontPoint([30], Right.Plan)] },
            _ => Right with { Status = Status.Infeasible },
        };

        Assert.Throws<PluginException>(() => Workbench.Empty.With(new Canned("odd", 1) { Answer = _ => answer }).Solve(Small));
    }

    [Fact]
    public void A_transform_that_loses_the_optimum_is_caught_by_the_direct_solve()
    {
        var workbench = Product.Workbench.With(new TooTight());

        var error = Assert.Throws<PluginException>(() => workbench.Solve(Small, new() { Via = ["too-tight"] }));

        Assert.Contains("through it the problem is optimal at 33, but solved directly it is optimal at 30", error.Message);
    }

    [Fact]
    public void A_route_that_is_known_to_fail_proves_nothing_by_itself()
    {
        var workbench = Product.Workbench.With(new TooTight { Expected = Verdict.Refuted });

        var result = workbench.Solve(Small, new() { Via = ["too-tight"], ConfirmRoute = false });

        Assert.Equal((Status.Feasible, Proof.None, 33), (result.Status, result.Proof, result.Value));
    }

    [Theory]
    [InlineData(Sense.Min)]
    [InlineData(Sense.Max)]
    public void A_shadow_price_is_the_change_in_the_value_for_one_more_unit(Sense sense)
    {
        Problem WithSupplies(double leeds, double york) =>
            Small with { Sense = sense, Margins = [new Margin([0], max: Table.Of(leeds, york)), Margin.Equal([1], Table.Of(30, 50))] };
        var result = Product.Workbench.Solve(WithSupplies(45, 40));

        var prices = result.ShadowPrices(WithSupplies(45, 40));

        Assert.Equal(Product.Workbench.Solve(WithSupplies(46, 40)).Value - result.Value, prices[0]);
        Assert.Equal(Product.Workbench.Solve(WithSupplies(45, 41)).Value - result.Value, prices[1]);
        Assert.Contains(prices.Take(2), price => price != 0);
    }

    private sealed record Canned(string Name, int Keenness) : ISolver
    {
        public string Description => "Gives a prepared answer.";

        public string Refusal { get; init; }

        public Func<Problem, Solution> Answer { get; init; } = _ => Right;

        public Acceptance Accepts(Problem problem) => Refusal is null ? Acceptance.Yes : Acceptance.No(Refusal);

        public int Preference(Problem problem) => Keenness;

        public Solution Solve(Problem problem, SolveContext context) => Answer(problem);
    }

    private sealed class TooTight : ITransform
    {
        public string Name => "too-tight";

        public string Description => "Caps every cell at 3.";

        public Keeps Keeps => Keeps.Optimum;

        public Verdict Expected { get; init; }

        public Acceptance Accepts(Problem problem) => Acceptance.Yes;

        public Reduction Apply(Problem problem) => new(problem with { Upper = 3 }, plan => plan, plan => plan);
    }
}
