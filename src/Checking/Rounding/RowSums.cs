namespace SolidTP.Hosting;

/// <summary>A plan's sum in each row, in doubles: enough to tell which limits bind, and no part of any proof.</summary>
internal static class RowSums
{
    public static double[] Of(Problem problem, Plan plan) =>
    [
        .. Enumerable.Range(0, problem.Margins.Count).SelectMany(margin => problem.RimsOf(margin).Sum(plan)),
        .. problem.SideRows.Select(row => row.Terms.Sum(term => term.Weight * plan[term.Cell])),
    ];

    /// <summary>Whether a sum is at a limit: exactly if both are whole, otherwise within the tolerance.</summary>
    public static bool Meets(double sum, double limit) => double.IsInteger(sum) && double.IsInteger(limit)
        ? sum == limit
        : double.IsFinite(limit) && Math.Abs(sum - limit) <= Tolerance.Relative * Math.Max(Math.Abs(sum), Math.Abs(limit));
}
