using System.Globalization;

namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// Steps 1 to 8 of Arora and Khurana: from a starting rule's basic plan, make the pivot that lowers the objective most, until
/// none does. A pivot of step θ that changes the sums Z₁ and Z₂ at the rates z₁ and z₂ has R = θ·z₁·z₂ + Z₁·z₂ + Z₂·z₁, and
/// changes the objective by Δ = θ·R + the change in charges.
/// </summary>
/// <remarks>
/// The paper meets neither a degenerate nor a fractional vertex. At the first, a step of zero with R &lt; 0 is taken, since
/// their theorem 1 does not call such a basis optimal. The second is avoided when amounts must be whole.
/// </remarks>
internal sealed class PivotDescent(Problem problem, SolveContext context)
{
    private const double Noise = 1e-9;

    private readonly Charges _charges = new(problem);
    private readonly Table _cost = problem.Cost;
    private readonly Table? _depreciation =
        problem.Objective == QuadraticObjective.ObjectiveName ? QuadraticObjective.DepreciationOf(problem) : null;

    public Solution Run()
    {
        var anyPlan = problem with { Objective = "cost", Cost = _cost.Map(cost => double.IsFinite(cost) ? 0 : cost) };
        var quiet = context with { Trace = null, Report = null, WarmStart = null };
        if (quiet.FindBasis(anyPlan) is not { } basis)
        {
            return new Solution(context.IsStopped ? Status.Unknown : Status.Infeasible);
        }

        // Steps of zero may go round in a circle, so only so many are taken in a row.
        for (int idleSteps = 0; !context.IsStopped && BestPivot(basis, idleSteps < problem.CellCount) is { } pivot;)
        {
            basis.Move(pivot);
            idleSteps = pivot.Theta > 0 ? 0 : idleSteps + 1;
        }

        return problem.WholeAmounts ? WholePlanNear(basis.Plan, anyPlan, quiet) : new Solution(Status.Feasible, basis.Plan);
    }

    private static bool IsWhole(double amount) => Tolerance.Floor(amount) == Tolerance.Ceiling(amount);

    /// <summary>A walk that starts at a fractional vertex may end at one; the answer then ships least outside its cells.</summary>
    private Solution WholePlanNear(Plan walked, Problem anyPlan, SolveContext quiet)
    {
        if (walked.IsWhole)
        {
            return new Solution(Status.Feasible, walked);
        }

        var outside = Table.From(problem.CellCount, cell => anyPlan.Cost[cell] + (walked[cell] > 0 ? 0 : 1));
        var nearest = quiet.Solve(anyPlan with { Cost = outside });
        return nearest.Plan is null ? new Solution(nearest.Status) : new Solution(Status.Feasible, nearest.Plan);
    }

    private Pivot? BestPivot(IBasis basis, bool mayIdle)
    {
        var plan = basis.Plan;
        double[] flows = _charges.Flows(plan);
        Sums sums = new(plan.Total(_cost).ToDouble(), _depreciation is null ? 1 : plan.Total(_depreciation).ToDouble());
        double paid = _charges.Total(plan).ToDouble();
        bool mustStayWhole = problem.WholeAmounts && plan.IsWhole;
        Candidate[] candidates =
        [
            .. basis.Pivots()
                .Where(pivot => !mustStayWhole || pivot.Loop.All(term => IsWhole(pivot.Theta * term.Weight)))
                .Select(pivot => Price(pivot, sums, flows)),
        ];
        double noise = Noise * (Math.Abs(sums.First * sums.Second) + paid + Math.Abs(sums.First) + 1);
        var best = candidates.Where(one => one.Change < -noise).MinBy(one => one.Change)
            ?? candidates.Where(one => mayIdle && one.Pivot.Theta == 0 && one.Rate < -noise).MinBy(one => one.Rate);
        context.Trace?.WriteLine(Describe(sums, paid, best));
        return best?.Pivot;
    }

    private Candidate Price(Pivot pivot, Sums sums, double[] flows)
    {
        Sums rates = new(
            pivot.Loop.Sum(term => _cost[term.Cell] * term.Weight),
            pivot.Loop.Sum(term => (_depreciation?[term.Cell] ?? 0) * term.Weight));
        double rate = (pivot.Theta * rates.First * rates.Second) + (sums.First * rates.Second) + (sums.Second * rates.First);
        double change = pivot.Theta * rate;
        foreach (var link in pivot.Loop.GroupBy(term => _charges.LinkOf(term.Cell), term => term.Weight))
        {
            double before = flows[link.Key];
            bool isUsedAfter = before + (pivot.Theta * link.Sum()) > 1e-12 * Math.Max(before, pivot.Theta);
            change += _charges[link.Key] * ((isUsedAfter ? 1 : 0) - (before > 0 ? 1 : 0));
        }

        return new Candidate(pivot, rate, change);
    }

    private string Describe(Sums sums, double paid, Candidate? next)
    {
        var invariant = CultureInfo.InvariantCulture;
        string second = _depreciation is null ? "" : string.Create(invariant, $", Z2 = {sums.Second:g12}");
        string entering = next?.Pivot.Entering < problem.CellCount ? problem.DescribeCell(next.Pivot.Entering) : "a rim's slack";
        string step = next is null
            ? "no pivot improves it"
            : string.Create(invariant, $"{entering} enters, θ = {next.Pivot.Theta:g12}, R = {next.Rate:g12}, Δ = {next.Change + 0:g12}");
        return string.Create(invariant, $"Z1 = {sums.First:g12}{second}, F = {paid:g12}: {step}");
    }

    /// <summary>Z₁ and Z₂, or their rates of change. Without a product, Z₂ is the constant 1.</summary>
    private readonly record struct Sums(double First, double Second);

    /// <summary>A pivot with its R and its Δ.</summary>
    private sealed record Candidate(Pivot Pivot, double Rate, double Change);
}
