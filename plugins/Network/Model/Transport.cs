using SolidTP.Plugins.Network.Numbers;

namespace SolidTP.Plugins.Network.Model;

/// <summary>
/// A two-axis problem with its margins merged. Its rims are numbered: the origins, the destinations, then the total flow.
/// </summary>
internal sealed class Transport
{
    public Transport(Problem problem)
    {
        Problem = problem;
        Cost = problem.Cost;
        Origins = new Limits(problem, byOrigin: true, byDestination: false);
        Destinations = new Limits(problem, byOrigin: false, byDestination: true);
        Total = new Limits(problem, byOrigin: false, byDestination: false);
        Cells = new Limits(problem, byOrigin: true, byDestination: true);
        Costs = new Scale(Cost);
        Amounts = new Scale(Origins.Min, Origins.Max, Destinations.Min, Destinations.Max, Total.Min, Total.Max, Cells.Min, Cells.Max);

        // A potential is a starting value plus the costs along a path, and a reduced cost holds two of them.
        CostBits = Costs.BitsForSumOf(RimCount + 1) + 3;

        // A basic flow is a sum of limits. A cell's lower bound is also part of three rims' limits.
        bool cellsAreBounded = Cells.Min.Greatest > 0 || double.IsFinite(Cells.Max.Least);
        AmountBits = Amounts.BitsForSumOf(2.0 * RimCount + (cellsAreBounded ? 8.0 * Cells.Count : 0)) + 2;
    }

    public Problem Problem { get; }

    public Table Cost { get; }

    public Limits Origins { get; }

    public Limits Destinations { get; }

    public Limits Total { get; }

    public Limits Cells { get; }

    public Scale Costs { get; }

    public Scale Amounts { get; }

    /// <summary>Every potential and reduced cost is below 2 to this power, in units.</summary>
    public int CostBits { get; }

    /// <summary>Every flow and finite capacity is below a quarter of 2 to this power, in units.</summary>
    public int AmountBits { get; }

    public int RimCount => Origins.Count + Destinations.Count + 1;

    public double MinOf(int rim) => LimitsOf(ref rim).Min[rim];

    public double MaxOf(int rim) => LimitsOf(ref rim).Max[rim];

    public void Assign(Rational[] multipliers, int rim, Rational multiplier) => LimitsOf(ref rim).Assign(multipliers, rim, multiplier);

    /// <summary>Proof that two margins contradict each other on one sum, or null.</summary>
    public Certificate? FindConflict()
    {
        Limits[] all = [Origins, Destinations, Total, Cells];
        foreach (Limits limits in all)
        {
            if (limits.Conflict >= 0)
            {
                var multipliers = new Rational[Problem.RowCount];
                limits.Assign(multipliers, limits.Conflict, 1);
                limits.Assign(multipliers, limits.Conflict, -1);
                return Certificate.Farkas(multipliers);
            }
        }

        return null;
    }

    /// <summary>A cell of negative cost that nothing limits, or -1. No weight is negative, so every ray holds such a cell.</summary>
    public int FindRay()
    {
        if (Cost.Least >= 0 || double.IsFinite(Total.Max.Least) || double.IsFinite(Destinations.Max.Greatest))
        {
            return -1;
        }

        for (int origin = 0; origin < Origins.Count; origin++)
        {
            for (int destination = 0; destination < Destinations.Count && !double.IsFinite(Origins.Max[origin]); destination++)
            {
                int cell = origin * Destinations.Count + destination;
                if (Cost[cell] < 0 && !double.IsFinite(Destinations.Max[destination]) && !double.IsFinite(Cells.Max[cell]))
                {
                    return cell;
                }
            }
        }

        return -1;
    }

    /// <summary>The limits that hold a rim, whose number becomes its index there.</summary>
    private Limits LimitsOf(ref int rim)
    {
        if (rim < Origins.Count)
        {
            return Origins;
        }

        rim -= Origins.Count;
        if (rim < Destinations.Count)
        {
            return Destinations;
        }

        rim = 0;
        return Total;
    }
}
