namespace SolidTP.Hosting;

/// <summary>
/// The one rule for rounded data. A problem that has a plan as written is solved as written. One that has a plan only once its
/// fractional limits are widened by the tolerance is solved so widened. Any other is infeasible.
/// </summary>
internal static class RoundingRule
{
    // Limits that miss each other only in a double's last digits, as sevenths do, need no widening that shows in a printed plan.
    private const double LastDigits = 3e-14;
    private const double Slightly = 1e-13;

    /// <summary>A widening of this much or more shows in a plan's value.</summary>
    public const double Halfway = Tolerance.Relative / 2;

    /// <param name="problem">The problem.</param>
    /// <param name="parent">The problem that it is a part of, to which the rule was applied; null if there is none.</param>
    /// <param name="solve">Solves a problem as it is written.</param>
    /// <param name="findAnyPlan">Does so for a linear problem, with whichever solver suits it best.</param>
    public static Answer Solve(Problem problem, Problem? parent, Func<Problem, Answer> solve, Func<Problem, Answer> findAnyPlan)
    {
        bool hasParentsRows =
            parent is not null && problem.Margins.SequenceEqual(parent.Margins) && problem.SideRows.SequenceEqual(parent.SideRows);
        if (hasParentsRows || !Widening.MayChange(problem))
        {
            return solve(problem);
        }

        // Limits that a plugin computed may be off in their last digits, but the tolerance on the data is spent only once.
        double[] widenings = parent is null ? [Slightly, Tolerance.Relative] : [Slightly];
        if (problem.IsLinear || problem.WholeAmounts)
        {
            return Settle(problem, widenings, solve);
        }

        // An objective makes many solves, which must all see the same limits.
        Answer found;
        try
        {
            found = Settle(problem, widenings, limits => findAnyPlan(StandardForm.WithoutCosts(limits)));
        }
        catch (DeclinedException)
        {
            return Settle(problem, widenings, solve);
        }

        // Where the value jumps with each cell that is used, the digits that a seventh lost must not buy a slow or charged cell.
        double widening = found.WidenedBy == 0 && Widening.HasCutOffLimits(problem) ? Slightly : found.WidenedBy;
        return found.Solution.Status == Status.Infeasible ? found
            : widening == 0 ? solve(problem)
            : SolveWidened(problem, Widening.Apply(problem, widening), widening, solve);
    }

    private static Answer Settle(Problem problem, double[] widenings, Func<Problem, Answer> solve)
    {
        Answer? Missed(Problem limits) =>
            !limits.WholeAmounts && UnequalTotals.FindNearMiss(limits) is { } farkas ? Answer.Infeasible(farkas) : null;

        var missed = Missed(problem);
        var answer = missed ?? solve(problem);
        foreach (double widening in widenings)
        {
            // A floating-point solver may not be able to tell whether a slight widening is enough.
            if (answer.Solution.Status != Status.Infeasible && !(answer.Solution.Status == Status.Unknown && answer.WidenedBy > 0))
            {
                break;
            }

            var widened = Widening.Apply(problem, widening);
            var tested = widening == Slightly && widenings.Length > 1 ? Widening.Apply(problem, LastDigits) : widened;

            // The totals are added up again in far less time than their proof is checked, as that reads every cell.
            if (widened != problem && (answer == missed ? Missed(tested) is null : !LeavesNoPlan(answer.Solution.Certificate, tested)))
            {
                answer = SolveWidened(problem, widened, widening, limits => (limits == problem ? null : Missed(limits)) ?? solve(limits));
            }
        }

        return answer;
    }

    private static bool LeavesNoPlan(Certificate? proof, Problem problem) =>
        proof is not null && new CertificateChecker(problem).NoPlan(proof, withAllowance: false).Fault is null;

    private static Answer SolveWidened(Problem problem, Problem widened, double widening, Func<Problem, Answer> solve)
    {
        Answer answer;
        try
        {
            answer = solve(widened);
        }
        catch (DeclinedException)
        {
            // A plugin that takes only equalities cannot have them widened. It may still find a plan within the tolerance.
            if (solve(problem) is { Solution.Plan: not null } unwidened)
            {
                return unwidened;
            }

            throw;
        }

        // A floating-point solver may add its own error to a limit that is already at the edge of the tolerance.
        if (widening == Tolerance.Relative && answer.Solution.Plan is { } plan && PlanChecker.Check(problem, plan) is not null
            && SolveWidened(problem, Widening.Apply(problem, Halfway), Halfway, solve) is { Solution.Plan: not null } narrower)
        {
            return narrower;
        }

        string note = FormattableString.Invariant(
            $"The limits as written are rounded, so the fractional ones were widened by a relative {widening:0e0}.");

        // A value that depends on the limits themselves is taken anew from the written ones.
        var solution = answer.Solution with { Note = $"{note} {answer.Solution.Note}".TrimEnd() };
        solution = problem.IsLinear ? solution
            : solution with { Value = null, Bound = solution.Status == Status.Optimal ? null : solution.Bound };
        return solution.Status == Status.Infeasible ? answer : answer with { Solution = solution, WidenedBy = widening };
    }
}
