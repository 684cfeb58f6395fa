namespace SolidTP.Tests.Sifting;

/// <summary>Problems beyond the enumerator's reach, judged by the checker's certificate test or by the exact tableau method.</summary>
public sealed class SiftingTests
{
    private static readonly SolveOptions BySifting = new() { Solver = "sifting", Explain = false };

    public static TheoryData<Hazard> Hazards => [.. Enum.GetValues<Hazard>()];

    [Theory]
    [MemberData(nameof(Hazards))]
    public void Every_relaxed_answer_has_a_certificate(Hazard hazard)
    {
        for (int seed = 0; seed < 240; seed++)
        {
            Result result = Solve(new ProblemDrawer(seed, hazard).Draw(seed < 40 ? 3000 : 100, whole: false));
            Assert.True(result.Proof == Proof.Certificate, $"seed {seed}: {result.Status}, {result.Note}");
        }
    }

    [Theory]
    [InlineData(Hazard.None)]
    [InlineData(Hazard.Decimals)]
    [InlineData(Hazard.HugeUnusedCosts)]
    [InlineData(Hazard.LargeCosts)]
    [InlineData(Hazard.LargeAmounts)]
    [InlineData(Hazard.Separable)]
    [InlineData(Hazard.OddCycles)]
    public void Whole_answers_that_rest_on_a_search_have_a_tree_and_agree_with_the_exact_solver(Hazard hazard)
    {
        (int trees, int unproved) = (0, 0);
        for (int seed = 0; seed < 300; seed++)
        {
            Problem problem = new ProblemDrawer(seed, hazard).Draw(60, whole: true);
            Result result = Solve(problem);
            if (result.Certificate is null or { Kind: CertificateKind.Tree })
            {
                (trees, unproved) = result.Certificate is null ? (trees, unproved + 1) : (trees + 1, unproved);
                AssertAgreesWithHaley(problem, result);
            }
        }

        Assert.NotEqual(0, trees);
        Assert.InRange(unproved, 0, 6);
    }

    [Fact]
    public void A_tree_proves_a_planar_optimum_with_cells_fixed_by_their_reduced_costs()
    {
        Result result = Solve(new ThreeAxisDraw([7, 7, 7], 1).Latin());
        Assert.Equal((Status.Optimal, CertificateKind.Tree), (result.Status, result.Certificate?.Kind));
        Assert.NotEmpty(result.Certificate!.Multipliers);
    }

    [Theory]
    [InlineData(1129, Hazard.WideRange)]
    [InlineData(1083, Hazard.LargeCosts)]
    public void A_tree_keeps_the_digits_of_small_multipliers_that_go_with_large_weights(int seed, Hazard hazard) =>
        Assert.Equal(CertificateKind.Tree, Solve(new ProblemDrawer(seed, hazard).Draw(300, whole: true)).Certificate?.Kind);

    [Fact]
    public void The_best_whole_plan_may_need_cells_that_the_relaxation_never_priced_in()
    {
        // The sum must be odd, and only the dearest cell of all has an odd weight.
        var problem = new Problem(new Axis("origin", 12), new Axis("destination", 12), new Axis("commodity", 12));
        int last = problem.CellCount - 1;
        Result result = Solve(problem with
        {
            Cost = Table.From(problem.CellCount, cell => 1 + (10 * cell)),
            SideRows = [new SideRow(Enumerable.Range(0, last).Select(cell => new Term(cell, 2)).Append(new Term(last, 1)), 1, 1)],
        });
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal([new Shipment(last, 1)], result.Plan!);
    }

    [Theory]
    [InlineData("random")]
    [InlineData("same for every commodity")]
    [InlineData("all equal")]
    public void A_planar_problem_is_finished_exactly_after_the_first_order_method(string costs)
    {
        Problem problem = Families.Generate("planar", [14, 14, 14], 1) with { WholeAmounts = false };
        Table drawn = problem.Cost;
        double CostOf(int cell) => costs switch { "random" => drawn[cell], "all equal" => 1, _ => drawn[cell / 14] };
        problem = problem with { Cost = Table.From(problem.CellCount, CostOf) };
        using var trace = new StringWriter();
        Result result = Product.Workbench.Solve(problem, BySifting with { Trace = trace });
        Assert.Equal((Status.Optimal, Proof.Certificate), (result.Status, result.Proof));
        Assert.Contains("First-order", trace.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_planar_problem_with_no_plan_gets_a_Farkas_vector()
    {
        Problem problem = Families.Generate("planar", [14, 14, 14], 1);
        double least = problem.Margins[0].Min.Values.ToArray().Sum();
        Result result = Solve(problem with { Margins = [.. problem.Margins, new Margin([], max: least - 1)] });
        Assert.Equal((Status.Infeasible, Proof.Certificate), (result.Status, result.Proof));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_small_conflict_between_planar_rims_is_proved_without_pivots(int seed)
    {
        // The hidden plan leaves cell (0,0,0) no room to grow, and then its route is asked for a little more.
        const int Size = 24;
        var random = new Random(seed);
        Problem problem = Families.Generate("planar-equal", [Size, Size, Size], seed) with { WholeAmounts = false };
        bool IsEmpty(int cell) => cell < Size * Size ? cell % Size > 0 : cell % (Size * Size) == 0;
        var hidden = Table.From(problem.CellCount, cell => IsEmpty(cell) ? 0 : random.Next(5, 21));
        Table Sums(params int[] axes) => problem.Shape.GroupBy(axes).Sum(hidden);
        Table routes = Sums(0, 1);
        var asked = Table.From(Size * Size, route => routes[route] + route switch { 0 or Size + 1 => 1.5, 1 or Size => -1.5, _ => 0 });
        Margin[] margins = [Margin.Equal([0, 1], asked), Margin.Equal([0, 2], Sums(0, 2)), Margin.Equal([1, 2], Sums(1, 2))];
        using var trace = new StringWriter();
        Result result = Product.Workbench.Solve(problem with { Margins = margins }, BySifting with { Trace = trace });
        Assert.Equal((Status.Infeasible, Proof.Certificate), (result.Status, result.Proof));
        Assert.DoesNotContain("pivots", trace.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Pricing_on_several_threads_gives_the_same_plan()
    {
        Problem problem = Families.Generate("axial", [95, 95, 95], 1) with { WholeAmounts = false };
        Result alone = Product.Workbench.Solve(problem, BySifting with { Threads = 1 });
        Result together = Product.Workbench.Solve(problem, BySifting with { Threads = 4 });
        Assert.Equal(Proof.Certificate, together.Proof);
        Assert.Equal(alone.Plan!, together.Plan!);
    }

    [Fact]
    public void Commodities_that_no_rim_joins_go_to_the_network_solver_and_cost_the_same()
    {
        Problem planar = Families.Generate("planar", [9, 8, 7], 1);
        Problem apart = planar with { Margins = [.. planar.Margins.Where(margin => margin.By.Contains(1))] };
        Result split = Solve(apart);
        Result joined = Solve(apart with { Margins = [.. apart.Margins, new Margin([], max: 1e6)] });
        Assert.Equal(["network"], split.Helpers);
        Assert.Empty(joined.Helpers);
        Assert.Equal((joined.Value, Proof.Certificate), (split.Value, split.Proof));
    }

    [Fact]
    public void A_stopped_search_gives_its_best_plan_and_a_true_bound()
    {
        Problem problem = Families.Generate("planar", [11, 11, 11], 1);
        Solution stopped = StopAtFirstPlan(problem);
        Rational optimum = Solve(problem).Value!.Value;
        Assert.Equal(Status.Feasible, stopped.Status);
        Assert.True(stopped.Bound <= optimum && optimum <= stopped.Value, $"{stopped.Bound} <= {optimum} <= {stopped.Value}");
    }

    [Fact]
    public void A_Latin_square_is_found_although_plain_dives_fail_on_it()
    {
        Problem planar = Families.Generate("planar", [16, 16, 16], 1);
        Solution first = StopAtFirstPlan(planar with { Margins = [.. planar.Margins.Select(margin => Margin.Equal(margin.By, 1))] });
        Assert.Equal(16 * 16, first.Plan!.Cells.Length);
    }

    [Theory]
    [InlineData(10, Hazard.WideRange, 1500, "scip,cbc")] // SCIP is asked first, and refuses numbers this large.
    [InlineData(5223, Hazard.LargeAmounts, 200, "scip")]
    public void A_knapsack_row_or_a_parity_that_stalls_the_tree_is_settled_by_cuts(int seed, Hazard hazard, int cells, string helpers)
    {
        Result result = Solve(new ProblemDrawer(seed, hazard).Draw(cells, whole: true));
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(helpers.Split(','), result.Helpers);
    }

    [Fact]
    public void A_plan_that_doubles_cannot_hold_is_not_called_optimal()
    {
        Result result = Solve(new Problem(new Axis("origin", 1), new Axis("destination", 2))
        {
            Cost = Table.Of(-2, 1),
            Upper = Table.Of(1e18, double.PositiveInfinity),
            SideRows = [new SideRow([new Term(0, 1), new Term(1, -1)], 3, 3)],
        });
        Assert.Equal(Status.Unknown, result.Status);
        Assert.Contains("haley", result.Note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Hazard.None)]
    [InlineData(Hazard.OddCycles)]
    public void A_warm_start_from_other_numbers_still_ends_in_a_proof(Hazard hazard)
    {
        SolveContext context = Product.Workbench.CreateContext(BySifting);
        for (int seed = 0; seed < 40; seed++)
        {
            Problem first = new ProblemDrawer(seed, hazard).Draw(1000, whole: false);
            var random = new Random(seed);
            double Changed(int cell) =>
                first.Lower[cell] == 0 && random.Next(10) == 0 ? double.PositiveInfinity : first.Cost[cell] + random.Next(9);
            Problem second = first with { Cost = Table.From(first.CellCount, Changed) };
            Solution warm = (context with { WarmStart = context.Solve(first).WarmStart }).Solve(second);
            Assert.Null(Checker.CheckCertificate(second, warm.Status, warm.Plan, warm.Certificate!));
        }
    }

    private static Result Solve(Problem problem) => Product.Workbench.Solve(problem, BySifting);

    private static Solution StopAtFirstPlan(Problem problem)
    {
        using var stop = new CancellationTokenSource();
        SolveContext context = Product.Workbench.CreateContext(BySifting with { Cancellation = stop.Token });
        return (context with { Report = _ => stop.Cancel() }).Solve(problem);
    }

    private static void AssertAgreesWithHaley(Problem problem, Result result)
    {
        Result exact = Product.Workbench.Solve(problem, BySifting with { Solver = "haley" });
        Assert.Equal((exact.Status, exact.Value), (result.Status, result.Value));
    }
}
