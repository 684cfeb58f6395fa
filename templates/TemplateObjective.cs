using SolidTP;

namespace PluginNamespace;

/// <summary>The peak load: the largest amount in any one cell. It is found by capping every cell, and bisecting on the cap.</summary>
public sealed class TemplateObjective : IObjective
{
    public string Name => "template-name";

    public string Description => "The largest amount in any cell; whole amounts.";

    public Acceptance Accepts(Problem problem) => problem.WholeAmounts ? Acceptance.Yes : Acceptance.No("it needs whole amounts");

    // The definition. The checker and the enumerator use this alone, and so test Solve against it.
    public IReadOnlyList<Rational> Evaluate(Problem problem, Plan plan) => [Rational.FromDouble(PeakOf(plan))];

    public Solution Solve(Problem problem, SolveContext context)
    {
        // Only feasibility matters, so allowed cells cost nothing. The context uses whichever solver the user named.
        Solution Capped(double cap) => context.Solve(problem with
        {
            Objective = "cost",
            Cost = problem.Cost.Map(cost => double.IsFinite(cost) ? 0 : cost),
            Upper = problem.Upper.Map(upper => Math.Min(upper, cap)),
        });

        var first = Capped(double.PositiveInfinity);
        if (first.Plan is not { } best)
        {
            return new Solution(first.Status);
        }

        for (double least = 0; least < PeakOf(best);)
        {
            double cap = Math.Floor((least + PeakOf(best)) / 2);
            var trial = Capped(cap);
            if (trial.Status == Status.Unknown)
            {
                // Out of time: nothing is proved, so the plan must not be called optimal.
                return new Solution(Status.Feasible, best) { Bound = Rational.FromDouble(least) };
            }

            (best, least) = trial.Plan is { } lower ? (lower, least) : (best, cap + 1);
        }

        return new Solution(Status.Optimal, best);
    }

    private static double PeakOf(Plan plan) => plan.Select(shipment => shipment.Amount).DefaultIfEmpty(0).Max();
}
