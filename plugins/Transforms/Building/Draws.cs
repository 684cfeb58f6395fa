namespace SolidTP.Plugins.Transforms;

/// <summary>Pieces of the random problems that plugins here draw for <c>verify</c>.</summary>
internal static class Draws
{
    private static readonly string[] AxisNames = ["origin", "destination", "commodity"];

    public static Problem Frame(params int[] sizes) => new(sizes.Select((size, axis) => new Axis(AxisNames[axis], size)));

    /// <summary>Three axes: two of size 2, and one of the given size in any place.</summary>
    public static Problem Bar(Random random, int length)
    {
        int[] sizes = [2, 2, length];
        random.Shuffle(sizes);
        return Frame(sizes);
    }

    public static Table Numbers(Random random, int count, int least, int greatest) =>
        Table.From(count, _ => random.Next(least, greatest + 1));

    /// <summary>The problem with its margins fixed at the sums of some amounts.</summary>
    public static Problem WithSumsOf(Problem problem, int[][] margins, Table amounts) =>
        problem with
        {
            Margins = [.. margins.Select(by => Margin.Equal(by, problem.Shape.GroupBy(by).Sum(amounts)))],
        };
}
