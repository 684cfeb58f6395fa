namespace SolidTP.Tests.Haley;

/// <summary>Small problems for Haley's method, and ways to run it.</summary>
internal static class HaleyCases
{
    public const double Unlimited = double.PositiveInfinity;

    public static readonly string[] Rules = ["auto", "north-west", "least-cost", "vogel"];

    public static SolveOptions Options { get; } = new() { Solver = "haley", Explain = false, TimeLimit = TimeSpan.FromMinutes(1) };

    public static Result Solve(Problem problem, string rule = "auto", TextWriter trace = null) =>
        Product.Workbench.Solve(
            problem, Options with { PluginOptions = new Dictionary<string, string> { ["start"] = rule }, Trace = trace });

    public static SolveContext Context() => Product.Workbench.CreateContext(Options);

    public static Problem Blank(params int[] sizes) =>
        new(sizes.Select((size, axis) => new Axis($"axis {axis}", size))) { Cost = 1 };

    public static Problem Classic(double[] supplies, double[] demands, params double[] costs) =>
        Blank(supplies.Length, demands.Length)
            with
        { Cost = costs, Margins = [Margin.Equal([0], supplies), Margin.Equal([1], demands)] };

    /// <summary>Planar equalities around a hidden plan of multiples of <paramref name="unit"/>, none of them zero.</summary>
    public static Problem Planar(Random random, double unit, params int[] sizes)
    {
        var problem = Blank(sizes);
        var hidden = Table.From(problem.CellCount, _ => random.Next(1, 10) * unit);
        var margins = sizes.Select((_, summed) => Enumerable.Range(0, sizes.Length).Where(axis => axis != summed))
            .Select(by => Margin.Equal(by, problem.Shape.GroupBy(by).Sum(hidden)));
        var cost = Table.From(problem.CellCount, _ => random.Next(1, 1000));
        return problem with { Cost = cost, Margins = [.. margins], WholeAmounts = false };
    }

    /// <summary>
    /// Two to four axes with any margins and side rows. Small numbers make most degenerate; some have no plan or no best one.
    /// </summary>
    public static Problem Draw(int seed)
    {
        var random = new Random(seed);
        int axes = 2 + (seed % 3);
        var problem = Blank([.. Enumerable.Range(0, axes).Select(_ => random.Next(2, 7 - axes + 1))]);
        int cells = problem.CellCount;
        var hidden = Table.From(cells, _ => random.Next(3));
        bool hasNoCeiling = random.Next(8) == 0;
        return problem with
        {
            Cost = Table.From(cells, cell => hidden[cell] == 0 && random.Next(6) == 0 ? Unlimited : random.Next(-1, 9)),
            Lower = Table.From(cells, cell => random.Next(10) == 0 ? hidden[cell] : 0),
            Upper = Table.From(cells, cell => random.Next(4) == 0 ? hidden[cell] + random.Next(2) : Unlimited),
            Margins = [.. Enumerable.Range(0, axes).Select(axis => DrawMargin(random, problem.Shape, axis, hidden, hasNoCeiling))],
            SideRows = [.. Enumerable.Range(0, random.Next(3)).Select(_ => DrawSideRow(random, cells, hidden))],
        };
    }

    private static Margin DrawMargin(Random random, Shape shape, int axis, Table hidden, bool hasNoCeiling)
    {
        int kind = random.Next(8);
        int[] by = kind == 0 ? [] : kind < 3 ? [axis] : [.. Enumerable.Range(0, shape.Sizes.Length).Where(other => other != axis)];
        double[] sums = shape.GroupBy(by).Sum(hidden);
        sums[0] += random.Next(12) == 0 ? 1 : 0;
        int spread = random.Next(2) * 2;
        var min = Table.From(sums.Length, rim => sums[rim] - random.Next(spread));
        return new Margin(by, min, hasNoCeiling ? null : Table.From(sums.Length, rim => sums[rim] + random.Next(spread)));
    }

    private static SideRow DrawSideRow(Random random, int cells, Table hidden)
    {
        Term[] terms = [.. Enumerable.Range(0, 3).Select(_ => new Term(random.Next(cells), random.Next(-4, 7) / 2.0))];
        double sum = terms.Sum(term => term.Weight * hidden[term.Cell]) + (random.Next(4) == 0 ? 1 : 0);
        return new SideRow(terms, sum, random.Next(2) == 0 ? sum : Unlimited);
    }
}
