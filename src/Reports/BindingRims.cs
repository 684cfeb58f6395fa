using SolidTP.Hosting;

namespace SolidTP.Reports;

/// <summary>The rims and side rows that a plan meets exactly.</summary>
internal static class BindingRims
{
    private const int MostListed = 1000;
    private const string PriceRemark =
        "A dual lies between the prices of one unit less and one unit more of its limit, which differ only in a degenerate problem. "
        + "solve --shadow-prices gives both.";

    private enum Binding
    {
        AtMin,
        AtMax,
        Fixed,
        Slack,
    }

    public static void AddTo(Page page, Problem problem, Plan plan, IReadOnlyList<Rational>? prices)
    {
        if (problem.RowCount == 0)
        {
            return;
        }

        double[] sums = RowSums.Of(problem, plan);
        var rows = Enumerable.Range(0, sums.Length).ToLookup(row => BindingOf(problem.LimitsOf(row), sums[row]));
        page.Heading("The rims that bind");
        page.Paragraph($"Of {sums.Length} rims and constraints: {rows[Binding.AtMin].Count()} at their min, "
            + $"{rows[Binding.AtMax].Count()} at their max, {rows[Binding.Fixed].Count()} fixed, {rows[Binding.Slack].Count()} slack.");
        (int Row, string How)[] binding =
        [
            .. rows[Binding.AtMin].Select(row => (row, "at its min")).Concat(rows[Binding.AtMax].Select(row => (row, "at its max")))
                .Order(),
            .. rows[Binding.Fixed].Select(row => (row, "fixed")),
        ];
        if (binding.Length == 0)
        {
            return;
        }

        string[] headings = ["rim", "binds", "min", "sum", "max", "dual"];
        page.Table("rims", headings, binding.Take(MostListed).Select(IReadOnlyList<Cell> (rim) =>
        {
            var (row, how) = rim;
            var (min, max) = problem.LimitsOf(row);
            return [problem.DescribeRow(row), how, Cell.OfLimit(min), Cell.Of(sums[row]), Cell.OfLimit(max), Cell.Of(prices?[row])];
        }));
        page.Remark((binding.Length > MostListed ? $"The first {MostListed} of {binding.Length} are listed. " : "")
            + (prices is null ? "" : PriceRemark));
    }

    private static Binding BindingOf((double Min, double Max) limits, double sum) =>
        limits.Min == limits.Max ? Binding.Fixed
        : RowSums.Meets(sum, limits.Min) ? Binding.AtMin
        : RowSums.Meets(sum, limits.Max) ? Binding.AtMax
        : Binding.Slack;
}
