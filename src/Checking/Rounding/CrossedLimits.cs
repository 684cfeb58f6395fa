using static SolidTP.Hosting.Numbers;

namespace SolidTP.Hosting;

/// <summary>Finds a cell or a row whose own two limits leave it no value.</summary>
internal static class CrossedLimits
{
    /// <summary>A clause that names the first such place; null if there is none.</summary>
    public static string? Find(Problem problem)
    {
        bool someCellMayCross = problem.Lower.Greatest > 0 || problem.Upper.Least < 0;
        for (int cell = 0; someCellMayCross && cell < problem.CellCount; cell++)
        {
            if (Limits.OfCell(problem, cell) is var (min, max) && min > max)
            {
                return problem.IsForbidden(cell) && min > 0
                    ? $"{problem.DescribeCell(cell)} is forbidden but must hold at least {Exact(problem.Lower[cell])}"
                    : Describe(problem.DescribeCell(cell), problem.Lower[cell], problem.CapacityOf(cell));
            }
        }

        for (int row = FirstRowThatMayCross(problem); row < problem.RowCount; row++)
        {
            int sideRow = row - problem.FirstRowOf(problem.Margins.Count);
            var (min, max) = sideRow < 0 ? Limits.OfRow(problem, row) : Limits.OnGrid(problem.SideRows[sideRow], problem.WholeAmounts);
            if (min > max)
            {
                var written = problem.LimitsOf(row);
                return Describe(problem.DescribeRow(row), written.Min, written.Max, isWeighted: sideRow >= 0);
            }
        }

        return null;
    }

    // Whole equalities, the commonest rims, cannot cross.
    private static int FirstRowThatMayCross(Problem problem)
    {
        int margin = 0;
        while (margin < problem.Margins.Count && problem.Margins[margin] is { Min.IsWhole: true } rims && rims.Min == rims.Max)
        {
            margin++;
        }

        return problem.FirstRowOf(margin);
    }

    private static string Describe(string place, double min, double max, bool isWeighted = false) =>
        min > max ? $"{place} must be at least {Exact(min)} and at most {Exact(max)}"
        : isWeighted
            ? $"{place} must be {(min == max ? Exact(min) : $"between {Exact(min)} and {Exact(max)}")}, which no whole amounts add up to"
        : min == max ? $"{place} must be {Exact(min)}, which is not whole"
        : $"{place} must be between {Exact(min)} and {Exact(max)}, where no whole number lies";
}
