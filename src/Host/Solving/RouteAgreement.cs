namespace SolidTP.Hosting;

/// <summary>Compares an answer that came through transforms with a direct one. Both have been checked.</summary>
internal static class RouteAgreement
{
    // An amount can be rounding alone if it is this small a share of the flow, or of a rim that does not stand for "no limit".
    private const double NoiseInAmounts = 1e-14;
    private const double LargestRimThatCounts = 1e5;

    /// <summary>How a proved routed answer contradicts the direct one; null if it does not.</summary>
    public static string? Difference(Problem problem, Solution routed, Solution direct)
    {
        bool contradicts = direct.Status switch
        {
            Status.Unknown => false,
            Status.Feasible => routed.Status == Status.Infeasible || Beats(problem, direct, routed),
            _ => direct.Status != routed.Status || Beats(problem, direct, routed) || Beats(problem, routed, direct)
                || !SameFront(routed, direct),
        };
        return contradicts ? $"through it the problem is {Describe(routed)}, but solved directly it is {Describe(direct)}" : null;
    }

    private static bool Beats(Problem problem, Solution one, Solution other) =>
        one is { Value: { } value, Plan: { } plan } && other is { Value: { } otherValue, Plan: { } otherPlan }
        && (problem.Sense == Sense.Max ? value > otherValue : value < otherValue)
        && !Tolerance.Agree(value, otherValue, Math.Max(ScaleOf(problem, plan), ScaleOf(problem, otherPlan)));

    // Where the best cost is 0, a speck of rounding in a cell that has a cost is all of a plan's value.
    private static double ScaleOf(Problem problem, Plan plan)
    {
        double largestRim = problem.Margins.Select(margin => margin.Max.LargestFinite).DefaultIfEmpty().Max();
        double speck = plan.IsWhole ? 0 : NoiseInAmounts * Math.Max(plan.Total(1).ToDouble(), Math.Min(largestRim, LargestRimThatCounts));
        double noise = 2 * plan.Where(one => one.Amount <= speck).Sum(one => Math.Abs(problem.Cost[one.Cell]) * one.Amount);
        return AnswerChecker.ScaleOf(problem, plan) + (noise / Tolerance.Relative);
    }

    private static bool SameFront(Solution one, Solution other) =>
        one.Front.Count == other.Front.Count
        && one.Front.Zip(other.Front)
            .All(pair => pair.First.Values.Zip(pair.Second.Values).All(values => Tolerance.Agree(values.First, values.Second)));

    private static string Describe(Solution solution) =>
        solution.Status.ToString().ToLowerInvariant()
        + (solution.Front.Count > 0 ? $" with the front {string.Join(' ', solution.Front.Select(AnswerChecker.Describe))}"
            : solution.Value is { } value ? $" at {Numbers.Show(value)}"
            : "");
}
