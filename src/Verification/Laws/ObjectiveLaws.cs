namespace SolidTP.Verification;

/// <summary>What an objective's own method finds fits what valuing every plan finds.</summary>
internal static class ObjectiveLaws
{
    public static Status Check(Trial trial, IObjective objective, Problem problem)
    {
        if (problem.Objective != objective.Name)
        {
            throw new DeclinedException($"the problem's objective is {problem.Objective}");
        }

        trial.RequireAccepted(objective, problem);
        var answer = trial.Answer(problem);
        if (Enumeration.Accepts(problem with { WholeAmounts = true }) is { Reason: { } reason })
        {
            throw new DeclinedException($"enumerate: {reason}");
        }

        var truth = Trial.Call(
            "Valuing a plan",
            () => Enumeration.Solve(problem, objective, Enumerator.QuickSteps, trial.Cancellation));
        if (!(problem.WholeAmounts ? Comparison.Fits(problem, answer, truth) : IsNoWorse(problem, answer, truth)))
        {
            string plan = truth.Plan is null ? "" : $", with the plan {Comparison.Describe(problem, truth.Plan)}";
            throw new BreachException(
                Law.Agrees,
                $"It answers {answer.Describe()}; listing every whole plan gives {truth.Describe()}{plan}.",
                restsOnSolver: true);
        }

        return answer.Status switch
        {
            Status.Unknown => throw new DeclinedException("it gave no plan and no proof"),
            Status.Feasible => Status.Optimal,
            var status => status,
        };
    }

    // Fractions can only help, so no whole plan may beat what was proved with them.
    private static bool IsNoWorse(Problem problem, Solution relaxed, Solution whole)
    {
        double scale = Math.Max(1, Comparison.ScaleOf(problem, relaxed.Plan, whole.Plan));
        bool IsMatched(FrontPoint point) =>
            relaxed.Front.Any(match =>
                !point.Values.Zip(match.Values).Any(pair => Comparison.IsBetter(problem, pair.First, pair.Second, scale)));

        return relaxed.Status switch
        {
            Status.Infeasible => whole.Status == Status.Infeasible,
            Status.Unbounded => whole.Status != Status.Optimal,
            Status.Optimal when whole.Status == Status.Unbounded || !whole.Front.All(IsMatched) => false,
            _ => !Comparison.IsBetter(problem, whole.Value, relaxed.Bound, scale),
        };
    }
}
