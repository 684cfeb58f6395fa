namespace SolidTP.Tests;

/// <summary>Problems for the tests of the host and the back ends.</summary>
internal static class Samples
{
    public static Problem Blank(params int[] sizes) => new(sizes.Select((size, axis) => new Axis($"axis{axis}", size)));

    /// <summary>Costs ((4, 6), (5, 3)), supplies of at most 5 and 4, demands of 3 and 5. The optimum is 30, at (3, 1, 0, 4).</summary>
    public static Problem Small { get; } = new(new Axis("origin", "Leeds", "York"), new Axis("destination", "Hull", "Bath"))
    {
        Cost = Table.Of(4, 6, 5, 3),
        Margins = [new Margin([0], max: Table.Of(5, 4)), Margin.Equal([1], Table.Of(3, 5))],
    };

    /// <summary>A problem of two to four axes with any kind of limit. About half have no plan, and some have no best one.</summary>
    public static Problem Random(int seed)
    {
        var random = new Random(seed);
        int axes = random.Next(2, 5);
        var problem = Blank([.. Enumerable.Range(0, axes).Select(_ => random.Next(1, axes == 2 ? 5 : 3))]);
        double unit = random.Next(3) == 0 ? 0.1 : 1;
        var hidden = Table.From(problem.CellCount, _ => random.Next(4));
        double Sometimes(int oneIn, double rare, double usual) => random.Next(oneIn) == 0 ? rare : Math.Round(usual * unit, 1);
        Margin DrawMargin()
        {
            var rims = problem.Shape.GroupBy(
                Enumerable.Range(0, axes).Where(_ => random.Next(2) == 0).OrderBy(_ => random.Next()).Take(axes - 1));
            double[] sums = rims.Sum(hidden);
            return new Margin(
                rims.By,
                Table.From(rims.Count, rim => Sometimes(6, double.NegativeInfinity, sums[rim] - random.Next(2))),
                Table.From(rims.Count, rim => Sometimes(3, double.PositiveInfinity, sums[rim] + random.Next(2))));
        }

        Term[] terms = [.. Enumerable.Range(0, 3).Select(_ => new Term(random.Next(problem.CellCount), random.Next(-2, 4)))];
        return problem with
        {
            Cost = Table.From(problem.CellCount, _ => Sometimes(8, double.PositiveInfinity, random.Next(-3, 10))),
            Lower = Table.From(problem.CellCount, _ => random.Next(12) == 0 ? unit : 0),
            Upper = random.Next(2) == 0
                ? Table.Unlimited
                : Table.From(problem.CellCount, _ => Sometimes(4, double.PositiveInfinity, random.Next(1, 6))),
            Margins = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => DrawMargin())],
            SideRows = random.Next(4) == 0 ? [new SideRow(terms, 0, random.Next(8))] : [],
            WholeAmounts = unit == 1 && random.Next(2) == 0,
            Sense = random.Next(5) == 0 ? Sense.Max : Sense.Min,
        };
    }
}
