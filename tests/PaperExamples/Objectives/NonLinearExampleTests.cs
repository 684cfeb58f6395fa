namespace SolidTP.Tests.Objectives;

public class NonLinearExampleTests
{
    private static readonly Dictionary<string, (string Printed, string Right)> Fronts = new()
    {
        ["two-stage"] = (Printed: "(40,19) (38,20) (26,38) (23,40)", Right: "(40,19) (38,20) (26,38) (23,40)"),
        ["time-cost"] = (Printed: "(250,8) (254,5) (285,4)", Right: "(244,8) (254,5) (285,4)"),
        ["fixed-charge-quadratic"] = (Printed: "(332912,8) (346940,7) (349143,6)", Right: "(332912,8) (346940,7) (355060,6)"),
    };

    [Theory]
    [InlineData("two-stage", 58, "auto haley glop scip cp-sat min-cost-flow")]
    [InlineData("time-cost", 244, "auto haley glop scip cp-sat min-cost-flow")]
    [InlineData("fixed-charge-quadratic", 332912, "auto sifting glop scip")]
    public void Each_front_is_the_right_one_whichever_solver_is_named(string example, long value, string solvers)
    {
        foreach (string solver in solvers.Split(' '))
        {
            var result = Product.Workbench.Solve(Product.Example(example), new() { Solver = solver });

            Assert.Equal((solver, Status.Optimal, Fronts[example].Right), (solver, result.Status, FrontOf(result)));
            Assert.Equal(value, result.Value);
        }
    }

    [Theory]
    [InlineData("two-stage", true)]
    [InlineData("time-cost", false)]
    [InlineData("fixed-charge-quadratic", false)]
    public void Only_the_two_stage_front_is_as_printed(string example, bool isAsPrinted) =>
        Assert.Equal(isAsPrinted, FrontOf(Product.Workbench.Solve(Product.Example(example))) == Fronts[example].Printed);

    [Fact]
    public void Every_two_stage_plan_ships_the_least_supplies_first()
    {
        var problem = Product.Example("two-stage");

        Assert.All(Product.Workbench.Solve(problem).Front, point =>
        {
            Assert.Equal(["stage I", "stage II"], point.Plan.Parts.Select(part => part.Name));
            Assert.Equal([6, 15, 12], problem.Shape.GroupBy(0).Sum(point.Plan.Parts[0].Plan));
        });
    }

    [Fact]
    public void The_sums_behind_the_printed_349143_take_until_time_7()
    {
        var problem = Product.Example("fixed-charge-quadratic");
        SideRow Fixing(string table, double sum) =>
            new(Enumerable.Range(0, problem.CellCount).Select(cell => new Term(cell, problem.Tables[table][cell])), sum, sum);

        var fastest = Product.Workbench.Solve(
            problem with { Objective = "time", SideRows = [Fixing("cost", 633), Fixing("depreciation", 551)] });

        Assert.Equal((Status.Optimal, 7), (fastest.Status, fastest.Value.Value));
    }

    [Fact]
    public void Arora_and_Khuranas_search_reaches_the_right_front_but_proves_nothing()
    {
        var result = Product.Workbench.Solve(Product.Example("fixed-charge-quadratic"), new() { Solver = "arora-khurana" });

        Assert.Equal((Status.Feasible, Proof.None), (result.Status, result.Proof));
        Assert.Equal(Fronts["fixed-charge-quadratic"].Right, FrontOf(result));
    }

    [Fact]
    public void Their_pivot_from_the_starting_sums_has_the_change_that_their_table_3_prints()
    {
        using var trace = new StringWriter();

        Product.Workbench.Solve(Product.Example("fixed-charge-quadratic"), new() { Solver = "arora-khurana", Trace = trace });

        Assert.Contains("Z1 = 633, Z2 = 551, F = 360: cell (3, 1, 1) enters, θ = 3, R = -721, Δ = -2203", trace.ToString());
    }

    [Fact]
    public void Thirteen_units_of_dead_mileage_cost_more_than_fourteen()
    {
        var points = FlowCurve.Sweep(Product.Workbench, Product.Example("dead-mileage-2"), (12, 15, 1)).Points;

        Assert.Equal(
            [
                new FlowPoint(12, Status.Infeasible, null),
                new FlowPoint(13, Status.Optimal, 31) { CheaperAt = 14 },
                new FlowPoint(14, Status.Optimal, 29),
                new FlowPoint(15, Status.Optimal, 30),
            ],
            points);
    }

    private static string FrontOf(Result result) =>
        string.Join(' ', result.Front.Select(point => $"({string.Join(',', point.Values)})"));
}
