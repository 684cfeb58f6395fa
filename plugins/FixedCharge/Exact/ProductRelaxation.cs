namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// Bounds C·D + charges on a branch in two ways. The quick one is a single subproblem: the hull of a branch above shows how
/// small C and D can be in a plan that beats the incumbent, and beyond that corner the product lies above a plane. Where
/// the plane misses more of the value than the charges' slopes do, the branch's own hull is explored. That bound is exact
/// once the plan of least product uses only links that are paid for, so the search ends, for fractional amounts too.
/// </summary>
/// <param name="charged">The problem.</param>
/// <param name="factors">Its two sums.</param>
/// <param name="hull">The hull of a branch above; null at the root.</param>
/// <param name="leastCharges">What every plan of that branch pays at least.</param>
internal sealed class ProductRelaxation(ChargedProblem charged, Factors factors, Hull? hull = null, Rational leastCharges = default)
    : IRelaxation
{
    public Estimate Estimate(Branch branch, Subproblems subproblems)
    {
        if (hull is null || charged.Best.Value is not { } best)
        {
            return FromHull(branch, subproblems);
        }

        var charges = leastCharges > branch.Paid ? leastCharges : branch.Paid;
        if (hull.Least is { } least && !charged.Best.MayBeBeaten(least + charges))
        {
            return new Estimate(hull.Last);
        }

        var (c, d) = hull.CornerBelow(((best - charges) * factors.Scale).ToDouble());
        var (costs, constant) = factors.PlaneAt(c, d);
        var quick = new LinearRelaxation(charged, costs).Estimate(branch, subproblems);
        quick = quick with { Bound = quick.Bound + constant, Below = this };
        if (quick is not { Bound: { } bound, Solution.Plan: { } plan } || !charged.Best.MayBeBeaten(bound))
        {
            return quick;
        }

        var point = factors.PointOf(plan);
        double missedByPlane = (point.C.ToDouble() - c) * (point.D.ToDouble() - d) / factors.Scale.ToDouble();
        if (quick.Link >= 0 && (branch.IsPaid || missedByPlane <= branch.MostUndercharged(charged, plan).Unpaid))
        {
            return quick;
        }

        var thorough = FromHull(branch, subproblems);
        return thorough.Bound < bound ? thorough with { Bound = bound } : thorough;
    }

    private Estimate FromHull(Branch branch, Subproblems subproblems)
    {
        var charges = LeastCharges(branch, subproblems);
        double[] closures = branch.Surcharges(new double[charged.Charges.LinkCount]);

        // Only the root's bounds hold for the whole problem.
        Action<Rational>? hearBound = branch.Parent is null ? bound => subproblems.Vouch(bound, charged.Best) : null;
        var own = Hull.Explore(charged, factors, costs => subproblems.Solve(costs, closures), charges, hearBound);
        ProductRelaxation below = new(charged, factors, own, charges);
        return own is { Least: { } least, Last.Plan: { } plan }
            ? new Estimate(own.Last, least + charges, branch.MostUndercharged(charged, plan).Link, below)
            : new Estimate(own.Last);
    }

    private Rational LeastCharges(Branch branch, Subproblems subproblems)
    {
        if (charged.ChargedLinkCount == 0)
        {
            return 0;
        }

        LinearRelaxation chargesAlone = new(charged, new ScaledCosts(new double[charged.Problem.CellCount], 1));
        return chargesAlone.Estimate(branch, subproblems).Bound ?? branch.Paid;
    }
}
