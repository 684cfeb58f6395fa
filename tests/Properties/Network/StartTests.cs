namespace SolidTP.Tests.Network;

/// <summary>Problems that are large enough for a coarse start, a rounded one, or a list of the allowed cells.</summary>
public class StartTests
{
    private static readonly int[][] Shapes = [[230, 210], [120, 500], [7, 900], [1100, 3], [1, 400], [820, 30]];

    private static readonly Func<Problem, Random, Problem>[] RimChanges =
    [
        (problem, _) => problem,
        (problem, _) => WithRims(problem, origins: (0, 1.5), destinations: (1, 1)),
        (problem, _) => WithRims(problem, origins: (1, 1), destinations: (0, 1.5)),
        (problem, _) => WithRims(problem, origins: (0, 0.8), destinations: (1, 1)),
        (problem, _) => WithRims(problem, origins: (0, double.PositiveInfinity), destinations: (0.5, 2)),
        (problem, _) => WithRims(problem, origins: (0, 1e30), destinations: (1, 1e30)),
        (problem, _) => WithTotal(WithRims(problem, origins: (0.7, 1.3), destinations: (0.7, 1.3)), Total(problem)),
        (problem, _) => WithRims(problem, origins: (0, 1 / 3.0), destinations: (1 / 7.0, 1 / 7.0)) with { WholeAmounts = false },
        Closing,
    ];

    private static readonly Func<Problem, Random, Problem>[] CellChanges =
    [
        (problem, _) => problem,
        (problem, _) => problem with { Cost = problem.Cost.Map(cost => double.IsFinite(cost) ? -cost : cost) },
        (problem, _) => problem with { Cost = problem.Cost.Map(cost => cost / 7) },
        (problem, _) => problem with { Cost = problem.Cost.Map(cost => double.IsFinite(cost) ? Math.Floor(cost) % 2 : cost) },
        (problem, random) => problem with { Cost = problem.Cost.Map(cost => random.Next(8) == 0 ? double.PositiveInfinity : cost) },
        (problem, random) => problem with { Cost = problem.Cost.Map(cost => random.Next(20) == 0 ? 1e30 : cost) },
        (problem, _) => WithLinePrices(problem),
        (problem, random) => problem with { Upper = Table.From(problem.CellCount, _ => random.Next(60)) },
        (problem, random) => problem with { Lower = problem.Cost.Map(cost => double.IsFinite(cost) && random.Next(300) == 0 ? 1 : 0) },
    ];

    [Theory]
    [InlineData("classic")]
    [InlineData("clouds")]
    [InlineData("product")]
    [InlineData("depots")]
    public void Any_rims_and_cells_end_in_a_certificate(string family)
    {
        HashSet<Status> seen = [];
        for (int seed = 0; seed < RimChanges.Length * CellChanges.Length; seed++)
        {
            var random = new Random(seed + 100 * family.Length);
            var problem = Families.Generate(family, Shapes[random.Next(Shapes.Length)], seed);
            problem = CellChanges[seed / RimChanges.Length](RimChanges[seed % RimChanges.Length](problem, random), random);
            seen.Add(NetworkTests.SolveAndCheck(problem, null, seed).Status);
        }

        Assert.Superset(new HashSet<Status> { Status.Optimal, Status.Infeasible }, seen);
    }

    [Fact]
    public void A_mostly_forbidden_table_ends_in_a_certificate()
    {
        var sparse = Families.Generate("sparse", [450, 461], seed: 1);
        Assert.Equal(Status.Optimal, NetworkTests.SolveAndCheck(sparse, null).Status);
        for (int seed = 0; seed < RimChanges.Length; seed++)
        {
            var random = new Random(seed);
            NetworkTests.SolveAndCheck(CellChanges[seed](RimChanges[seed](sparse, random), random), null, seed);
        }
    }

    [Theory]
    [InlineData(1 / 7.0)]
    [InlineData(-1e-30 / 7)]
    [InlineData(1e25 / 7)]
    public void Costs_that_differ_only_in_their_last_digits_get_exact_duals(double factor)
    {
        // Each plan of the whole costs has many equals, which only the digits beyond any rounding tell apart.
        var whole = Families.Generate("classic", [110, 120], seed: 1);
        var problem = whole with { Cost = whole.Cost.Map(cost => (10 + cost % 30) * factor) };
        var solution = NetworkTests.SolveAndCheck(problem, null);
        var duals = solution.Certificate.Multipliers;
        for (int cell = 0; cell < problem.CellCount; cell++)
        {
            int sign = (Rational.FromDouble(problem.Cost[cell]) - duals[cell / 120] - duals[110 + cell % 120]).Sign;
            Assert.True(solution.Plan[cell] > 0 ? sign == 0 : sign >= 0, $"Cell {cell} has a reduced cost of sign {sign}.");
        }
    }

    [Theory]
    [InlineData(3e13)]
    [InlineData(1e32)]
    public void Costs_that_nearly_fill_their_integers_are_solved_exactly(double largest)
    {
        // The potentials drift during a round, and with such costs they pass the end of 64 or 128 bits.
        for (int seed = 0; seed < 6; seed++)
        {
            var problem = Families.Generate(seed % 2 == 0 ? "classic" : "product", [300, 310], seed);
            double factor = Math.Floor(largest / problem.Cost.Greatest);
            problem = problem with { Cost = problem.Cost.Map(cost => cost * factor) };
            Assert.Equal(Status.Optimal, NetworkTests.SolveAndCheck(problem, null, seed).Status);
        }
    }

    [Theory]
    [InlineData(90, 91)]
    [InlineData(91, 90)]
    public void A_plan_may_be_one_path_through_every_line(int origins, int destinations)
    {
        // Only a staircase of cells is allowed, and each carries one unit, so the tree is as deep as a tree can be.
        int step = destinations - origins;
        bool IsStair(int cell) => (cell % destinations) - (cell / destinations) is var apart && (apart == 0 || apart == step);
        var blank = new Problem(new Axis("origin", origins), new Axis("destination", destinations));
        var stairs = Table.From(blank.CellCount, cell => IsStair(cell) ? 1 : 0);
        var problem = blank with
        {
            Cost = stairs.Map(stair => stair > 0 ? 1 : double.PositiveInfinity),
            Margins = [Margin.Equal([0], blank.Shape.GroupBy(0).Sum(stairs)), Margin.Equal([1], blank.Shape.GroupBy(1).Sum(stairs))],
        };

        Assert.Equal(180, NetworkTests.SolveAndCheck(problem, null).Value);
    }

    private static double Total(Problem problem) => problem.Margins[0].Min.Values.ToArray().Sum();

    private static Problem WithTotal(Problem problem, double total) =>
        problem with { Margins = [.. problem.Margins, Margin.Equal([], total)] };

    private static Problem WithRims(Problem problem, (double Min, double Max) origins, (double Min, double Max) destinations)
    {
        Margin Scaled(int axis, (double Min, double Max) factors) => new(
            [axis],
            problem.Margins[axis].Min.Map(rim => rim * factors.Min),
            problem.Margins[axis].Min.Map(rim => rim == 0 ? 0 : rim * factors.Max));
        return problem with { Margins = [Scaled(0, origins), Scaled(1, destinations)] };
    }

    /// <summary>Half of the lines may carry nothing, and the total flow is low enough for the rest.</summary>
    private static Problem Closing(Problem problem, Random random)
    {
        Margin Halved(Margin margin) => new(margin.By, max: margin.Max.Map(rim => rim * random.Next(2)));
        return WithTotal(problem with { Margins = [.. problem.Margins.Select(Halved)] }, Math.Floor(Total(problem) / 4));
    }

    private static Problem WithLinePrices(Problem problem)
    {
        int width = problem.Axes[1].Size;
        double Priced(int cell) => problem.Cost[cell] + 97 * (cell / width) + 89 * (cell % width);
        return problem with { Cost = Table.From(problem.CellCount, Priced) };
    }
}
