using System.Globalization;

namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// Steps 1 to 8 of Arora and Khurana: from a starting rule's basic plan, make the pivot that lowers the objective most, until
/// none does. A pivot of step θ that changes the sums Z₁ and Z₂ at the rates z₁ and z₂ changes their product by
/// A = θ(θ·z₁·z₂ + Z₁·z₂ + Z₂·z₁), and the objective by Δ = A + the change in charges.
/// </summary>
internal sealed class PivotDescent(Problem problem, SolveContext context)
{
    private const double Noise = 1e-9;

    private readonly Charges _charges = new(problem);
    private readonly Table _cost = problem.Cost;
    private readonly Table? _depreciation = problem.Objective == QuadraticObjective.ObjectiveName ? QuadraticObjective.DepreciationOf(problem) : null;

    public Solution Run()
    {
        var anyPlan = problem with { Objective = "cost", Cost = _cost.Map(cost => double.IsFinite(cost) ? 0 : cost) };
        var quiet = context with { Trace = null, Report = null, WarmStart = null };
        if (quiet.FindBasis(anyPlan) is not { } basis)
        {
            return new Solution(context.IsStopped ? Status.Unknown : Status.Infeasible);
        }

        while (!context.IsStopped && BestPivot(basis) is { } pivot)
        {
            basis.Move(pivot);
        }

        return Confirm(basis.Plan, anyPlan, quiet);
    }

    private static bool IsWhole(double amount) => Math.Abs(amount - Math.Round(amount)) <= Noise * Math.Max(1, Math.Abs(amount));

    /// <summary>
    /// The walk is in floating point, and with three axes a vertex may be fractional, which the paper does not consider. The
    /// answer is the plan itself where it is whole, and otherwise a checked plan that keeps to its cells if there is one.
    /// </summary>
    private Solution Confirm(Plan walked, Problem anyPlan, SolveContext quiet)
    {
        if (!problem.WholeAmounts)
        {
            return new Solution(Status.Feasible, walked);
        }

        bool isWhole = walked.All(shipment => IsWhole(shipment.Amount));
        var rounded = Plan.From(walked.Select(shipment => shipment with { Amount = Math.Round(shipment.Amount) }));
        if (isWhole && problem.SideRows.Count == 0)
        {
            return new Solution(Status.Feasible, rounded);
        }

        var outside = Table.From(problem.CellCount, cell => anyPlan.Cost[cell] + (walked[cell] > Noise ? 0 : 1));
        var nearest = quiet.Solve(anyPlan with { Cost = outside });
        return nearest.Plan is null ? new Solution(nearest.Status) : new Solution(Status.Feasible, nearest.Plan);
    }

    private Pivot? BestPivot(IBasis basis)
    {
        var plan = basis.Plan;
        double[] flows = _charges.Flows(plan);
        double first = plan.Sum(shipment => _cost[shipment.Cell] * shipment.Amount);
        double second = _depreciation is null ? 1 : plan.Sum(shipment => _depreciation[shipment.Cell] * shipment.Amount);
        double paid = _charges.Total(plan).ToDouble();
        bool mustStayWhole = problem.WholeAmounts && plan.All(shipment => IsWhole(shipment.Amount));
        (Pivot? best, double least) = (null, -Noise * (Math.Abs(first * second) + paid));
        foreach (var pivot in basis.Pivots())
        {
            if (pivot.Theta <= 0 || (mustStayWhole && !pivot.Loop.All(term => IsWhole(pivot.Theta * term.Weight))))
            {
                continue;
            }

            double firstRate = pivot.Loop.Sum(term => _cost[term.Cell] * term.Weight);
            double secondRate = pivot.Loop.Sum(term => (_depreciation?[term.Cell] ?? 0) * term.Weight);
            double productChange = pivot.Theta * ((pivot.Theta * firstRate * secondRate) + (first * secondRate) + (second * firstRate));
            double change = productChange + ChargeChange(pivot, flows);
            (best, least) = change < least ? (pivot, change) : (best, least);
        }

        Trace((first, second, paid), best, least);
        return best;
    }

    private double ChargeChange(Pivot pivot, double[] flows)
    {
        double change = 0;
        foreach (var link in pivot.Loop.GroupBy(term => _charges.LinkOf(term.Cell), term => term.Weight))
        {
            double before = flows[link.Key];
            bool isUsedAfter = before + (pivot.Theta * link.Sum()) > Noise * Math.Max(before, pivot.Theta);
            change += _charges[link.Key] * ((isUsedAfter ? 1 : 0) - (before > 0 ? 1 : 0));
        }

        return change;
    }

    private void Trace((double First, double Second, double Paid) sums, Pivot? pivot, double change)
    {
        if (context.Trace is not { } trace)
        {
            return;
        }

        var invariant = CultureInfo.InvariantCulture;
        string second = _depreciation is null ? "" : string.Create(invariant, $", Z2 = {sums.Second:g12}");
        string entering = pivot?.Entering < problem.CellCount ? problem.DescribeCell(pivot.Entering) : "a rim's slack";
        string step = pivot is null ? "no pivot improves it" : string.Create(invariant, $"{entering} enters, θ = {pivot.Theta:g12}, Δ = {change:g12}");
        trace.WriteLine(string.Create(invariant, $"Z1 = {sums.First:g12}{second}, F = {sums.Paid:g12}: {step}"));
    }
}
