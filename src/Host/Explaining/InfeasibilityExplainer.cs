using static SolidTP.Hosting.Numbers;

namespace SolidTP.Hosting;

/// <summary>Why a problem has no plan.</summary>
/// <param name="Reason">A sentence in the user's labels.</param>
internal sealed record Explanation(string Reason)
{
    public IReadOnlyList<string> Conflict { get; init; } = [];

    /// <summary>Whether the search found a plan that meets all the problem's limits after all.</summary>
    public bool HasPlan { get; init; }
}

/// <summary>Finds the plainest reason for infeasibility.</summary>
internal static class InfeasibilityExplainer
{
    private const int MostLimitsInSentence = 12;

    /// <summary>The longest that the search may add to a solve.</summary>
    public static readonly TimeSpan Budget = TimeSpan.FromSeconds(5);

    /// <summary>A reason that needs no solver: limits that cross, or totals that cannot meet.</summary>
    public static Explanation? AtSight(Problem problem) =>
        CrossedLimits.Find(problem with { WholeAmounts = false }) is { } crossed ? new($"The limits cross: {crossed}.")
        : UnequalTotals.Doubtful(problem).FirstOrDefault(one => Limits.Exceeds(one.Needing.Total, one.Allowing.Total)) is { } unequal
            ? new(Describe(problem, unequal))
        : null;

    /// <summary>A reason found by solving; null if the solvers could not tell in time.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="farkas">The checked proof that it has no plan, of any kind, if there is one.</param>
    /// <param name="context">The limits of the search.</param>
    /// <param name="onCertain">Called before the long part of the search, once the status can no longer be overturned.</param>
    public static Explanation? Search(Problem problem, Certificate? farkas, SolveContext context, Action? onCertain = null)
    {
        var bare = StandardForm.WithoutCosts(problem);
        var relaxed = bare with { WholeAmounts = false };
        try
        {
            bool isRefuted = ConflictSearch.Refutes(farkas, relaxed);
            var relaxation = isRefuted ? new Solution(Status.Infeasible) { Certificate = farkas } : context.Solve(relaxed);
            if (relaxation.Status == Status.Infeasible)
            {
                onCertain?.Invoke();
                isRefuted = isRefuted || ConflictSearch.Refutes(relaxation.Certificate, relaxed);
                return Describe(new ConflictSearch(relaxed, context).Run(isRefuted ? relaxation.Certificate : null));
            }

            if (relaxation.Plan is not { } plan)
            {
                return null;
            }

            bool hasPlan = PlanChecker.Check(bare, plan) is null || (farkas is null && context.Solve(bare).Plan is not null);
            string detail = CrossedLimits.Find(problem) is { } crossed ? $": {crossed}" : "";
            return hasPlan
                ? new Explanation($"Plans meet the limits, but none meets the rules of the objective \"{problem.Objective}\".")
                {
                    HasPlan = true,
                }
                : new Explanation($"The problem is feasible only with fractional amounts{detail}.");
        }
        catch (Exception error) when (error is DeclinedException or PluginException)
        {
            // The answer stands without its reason; a helper's refusal or fault here must not replace it.
            return null;
        }
    }

    private static Explanation Describe(Conflict conflict)
    {
        var (limits, summary, isMinimal) = conflict;
        string shown = string.Join("; ", limits.Count > MostLimitsInSentence ? summary : limits);
        string opening = !isMinimal ? "These limits conflict, though fewer of them might too"
            : limits.Count == 1 ? "No plan meets this limit"
            : "These limits conflict, and none of them can be dropped";
        return new Explanation($"{opening}: {shown}.") { Conflict = limits };
    }

    private static string Describe(Problem problem, UnequalTotals.Balance unequal)
    {
        var labels = unequal.SharedAxes.Select((axis, kept) =>
            $"{problem.Axes[axis].Name} {problem.Axes[axis][unequal.Needing.Rims.Groups.PositionOf(unequal.Group, kept)]}");
        string place = unequal.SharedAxes.Length == 0 ? "" : $" for {string.Join(", ", labels)}";
        return $"The totals are unequal{place}: {Describe(problem, unequal.Needing, "at least")}, "
            + $"but {Describe(problem, unequal.Allowing, "at most")}.";
    }

    private static string Describe(Problem problem, UnequalTotals.Side side, string bound)
    {
        var margin = problem.Margins[side.Margin];
        string amount = margin.IsEquality ? Show(side.Total) : $"{bound} {Show(side.Total)}";
        return margin.By.Count == 0
            ? $"the total flow is {amount}"
            : $"the rims by {string.Join(" and ", margin.By.Select(axis => problem.Axes[axis].Name))} add up to {amount}";
    }
}
