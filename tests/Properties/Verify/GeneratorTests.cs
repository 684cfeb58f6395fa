using FsCheck;
using FsCheck.Fluent;
using SolidTP.Verification;

namespace SolidTP.Tests;

public sealed class GeneratorTests
{
    private static readonly Problem[] Drawn = new Verifier(Product.Workbench)
        .Problems("tighten-rims")
        .Generator.Sample(1_000, new Rnd(1), 10);

    private static readonly Dictionary<string, Func<Problem, bool>> Corners = new()
    {
        ["four axes"] = problem => problem.Axes.Count == 4,
        ["an axis of size 1"] = problem => problem.Axes.Any(axis => axis.Size == 1),
        ["more than 16 cells"] = problem => problem.CellCount > 16,
        ["a zero rim"] = problem => Rims(problem).Contains((0, 0)),
        ["a rim with one side missing"] = problem =>
            Rims(problem).Any(rim => double.IsFinite(rim.Min) != double.IsFinite(rim.Max)),
        ["a min above its max"] = problem => Rims(problem).Any(rim => rim.Min > rim.Max),
        ["a rim beyond 32 bits"] = problem => Rims(problem).Any(rim => rim.Min > int.MaxValue),
        ["fractional rims in whole amounts"] = problem =>
            problem.WholeAmounts && problem.Margins.Any(margin => !margin.Max.IsWhole),
        ["fractional rims in fractional amounts"] = problem =>
            !problem.WholeAmounts && problem.Margins.Any(margin => !margin.Max.IsWhole),
        ["kept axes out of order"] = problem =>
            problem.Margins.Any(margin => margin.By is [var first, var second] && first > second),
        ["negative costs"] = problem => problem.Cost.Least < 0,
        ["forbidden cells"] = problem => double.IsPositiveInfinity(problem.Cost.Greatest),
        ["lower bounds"] = problem => problem.Lower.Greatest > 0,
        ["side rows"] = problem => problem.SideRows.Count > 0,
        ["a profit"] = problem => problem.Sense == Sense.Max,
        ["another objective"] = problem => !problem.IsLinear,
        ["a label named dummy"] = problem => problem.Axes.Any(axis => axis.IndexOf("dummy") >= 0),
    };

    public static TheoryData<string> CornerNames => [.. Corners.Keys];

    [Theory]
    [MemberData(nameof(CornerNames))]
    public void A_default_run_reaches_the_corner_several_times(string corner) =>
        Assert.InRange(Drawn.Count(Corners[corner]), 3, 800);

    private static IEnumerable<(double Min, double Max)> Rims(Problem problem) =>
        Enumerable.Range(0, problem.RowCount).Select(problem.LimitsOf);
}
