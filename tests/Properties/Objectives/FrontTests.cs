using static SolidTP.Tests.Objectives.Cases;

namespace SolidTP.Tests.Objectives;

public class FrontTests
{
    [Theory]
    [InlineData("cost", "network", 8, 9)]
    [InlineData("cost", "glop", 3, 3, 3)]
    [InlineData("fixed-charge", "auto", 4, 4)]
    [InlineData("quadratic", "auto", 4, 4)]
    public void A_front_has_the_best_cost_at_each_time_where_that_falls(string cost, string solver, params int[] sizes)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var problem = Draw(seed, cost, sizes);
            var byTime = Enumerable.Range(0, 7).Select(time => (Time: time, Solve(problem with
            {
                Upper = Table.From(problem.CellCount, cell => problem.Tables["time"][cell] > time ? 0 : problem.Upper[cell]),
            }).Value));
            var steps = byTime.Where(step => step.Value is not null).DistinctBy(step => step.Value).ToList();

            var front = Solve(problem with { Objective = $"{cost}-time" }, solver);

            Assert.Equal(string.Join(' ', Enumerable.Reverse(steps).Select(step => $"({step.Value},{step.Time})")), FrontOf(front));
            AssertOptimal(steps[0].Time, Solve(problem with { Objective = "time" }, solver), seed);
        }
    }

    [Fact]
    public void A_cost_that_a_plugin_adds_gets_its_front()
    {
        var workbench = Product.Workbench.With(new DoubledCost());

        var result = workbench.Solve(Product.Example("time-cost") with { Objective = "doubled-time" });

        Assert.Equal("(488,8) (508,5) (570,4)", FrontOf(result));
    }

    [Theory]
    [InlineData("cost-time")]
    [InlineData("fixed-charge")]
    [InlineData("fixed-charge-time")]
    [InlineData("quadratic")]
    public void A_solver_that_proves_nothing_never_gives_an_optimum(string objective)
    {
        Relay modest = new(solution => solution.Status == Status.Optimal ? new Solution(Status.Feasible, solution.Plan) : solution);

        var result = SolveWith(modest, Draw(1, objective, 3, 4));

        Assert.Equal((Status.Feasible, null), (result.Status, result.Bound));
    }

    [Theory]
    [InlineData("time-cost", "time")]
    [InlineData("time-cost", "cost-time")]
    [InlineData("two-stage", "two-stage-time")]
    public void A_time_is_not_called_least_until_a_faster_one_is_shown_infeasible(string example, string objective)
    {
        Relay unsure = new(solution => solution.Status == Status.Infeasible ? new Solution(Status.Unknown) : solution);

        Assert.Equal(Status.Feasible, SolveWith(unsure, Product.Example(example) with { Objective = objective }).Status);
    }

    [Fact]
    public void A_front_that_is_cut_short_keeps_its_points_and_says_so()
    {
        var solution = StopAfter(solves: 1, Product.Example("time-cost"));

        Assert.Equal((Status.Feasible, 1, 244), (solution.Status, solution.Front.Count, solution.Value.Value));
        Assert.Contains("cut short", solution.Note);
    }

    [Fact]
    public void Fronts_and_sweeps_hand_each_solve_the_warm_start_of_the_last()
    {
        foreach (string objective in (string[])["cost-time", "time", "cost"])
        {
            Counting solver = new();
            var problem = Product.Example("time-cost") with { Objective = objective };

            FlowCurve.Sweep(
                Product.Workbench.With(solver), problem, (30, objective == "cost" ? 33 : 30, 1), new() { Solver = solver.Name });

            Assert.Equal([null, 1, 2], solver.Starts.Take(3));
        }
    }

    [Fact]
    public void No_division_of_a_plan_into_stages_beats_the_two_that_the_enumerator_is_given()
    {
        var objective = Product.Workbench.Find<IObjective>("two-stage-time");
        Random random = new(5);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] amounts = [.. Enumerable.Range(0, 6).Select(_ => (double)random.Next(3))];
            var problem = new Problem(new Axis("origin", 2), new Axis("destination", 3))
                .WithTable("time", Table.From(6, _ => random.Next(9))) with
            {
                Margins = [new Margin([0], Table.From(2, origin => random.Next((int)amounts.Skip(3 * origin).Take(3).Sum() + 1)))],
            };
            var plan = Plan.FromDense(amounts);
            var given = objective.Divisions(problem, plan).Select(division => objective.Evaluate(problem, division)).ToList();
            var all = amounts.Aggregate<double, IEnumerable<double[]>>(
                    [[]],
                        (firsts, amount) => firsts.SelectMany(first => Enumerable.Range(0, (int)amount + 1).Select(part => (double[])[.. first, part])))
                .Select(first => plan.WithParts(
                    new("I", Plan.FromDense(first)), new("II", Plan.FromDense([.. amounts.Zip(first, (x, y) => x - y)]))))
                .Where(division => objective.Violation(problem, division) is null)
                .ToList();

            Assert.NotEmpty(all);
            Assert.All(
                all.Select(division => objective.Evaluate(problem, division)),
                times => Assert.Contains(given, better => better[0] <= times[0] && better[1] <= times[1]));
        }
    }

    [Fact]
    public void A_plan_whose_first_stage_ships_too_much_is_rejected()
    {
        var problem = Product.Example("two-stage");
        var plan = Solve(problem).Plan;

        string fault = Product.Workbench.Find<IObjective>("two-stage-time")
            .Violation(problem, plan.WithParts(new("I", plan), new("II", Plan.Empty)));

        Assert.Contains("it must ship exactly", fault);
    }

    private sealed class DoubledCost : IObjective
    {
        public string Name => "doubled";

        public string Description => "Twice the cost.";

        public Acceptance Accepts(Problem problem) => Acceptance.Yes;

        public IReadOnlyList<Rational> Evaluate(Problem problem, Plan plan) => [2 * plan.Total(problem.Cost)];

        public Solution Solve(Problem problem, SolveContext context) =>
            context.Solve(problem.Scaled("cost", 2) with { Objective = "cost" });
    }

    private sealed class Counting : ISolver
    {
        public List<object> Starts { get; } = [];

        public string Name => "counting";

        public string Description => "Gives the number of its solves as its warm start.";

        public Acceptance Accepts(Problem problem) => Acceptance.Yes;

        public Solution Solve(Problem problem, SolveContext context)
        {
            Starts.Add(context.WarmStart);
            return context.Solve(problem) with { WarmStart = Starts.Count };
        }
    }
}
