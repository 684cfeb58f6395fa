namespace SolidTP.Hosting;

/// <summary>Compares an answer that came through transforms with a direct one. Both have been checked.</summary>
internal static class RouteAgreement
{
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
        one is { Value: { } value, Plan: { } plan } && other.Value is { } otherValue
        && (problem.Sense == Sense.Max ? value > otherValue : value < otherValue)
        && !Tolerance.Agree(value, otherValue, AnswerChecker.ScaleOf(problem, plan));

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
