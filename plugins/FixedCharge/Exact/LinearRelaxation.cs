namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// Balinski's relaxation: a link that carries at most u pays at least charge/u for each unit. Slopes are rounded down, so
/// the bound is sure, and a link that is decided has no slope, so nothing can leak through a closed one.
/// </summary>
internal sealed class LinearRelaxation : IRelaxation
{
    private readonly ChargedProblem _charged;
    private readonly ScaledCosts _costs;
    private readonly double[] _slopes;

    public LinearRelaxation(ChargedProblem charged, ScaledCosts costs)
    {
        var (charges, bounds) = (charged.Charges, charged.Bounds.Links);
        _charged = charged;
        _slopes = new double[charges.LinkCount];
        double steepest = 0;
        for (int link = 0; link < _slopes.Length; link++)
        {
            steepest = bounds[link] > 0 ? Math.Max(steepest, charges[link] / bounds[link]) : steepest;
        }

        _costs = costs.Refined(steepest);
        double scale = _costs.Scale.ToDouble();
        for (int link = 0; link < _slopes.Length; link++)
        {
            _slopes[link] = charges[link] == 0 ? 0
                : bounds[link] == 0 ? double.PositiveInfinity
                : Slope(charges[link] * scale, bounds[link]);
        }
    }

    public Estimate Estimate(Branch branch, Subproblems subproblems)
    {
        var solution = subproblems.Solve(_costs.Values, branch.Surcharges(_slopes));
        if (solution is not { Plan: { } plan, Value: { } value })
        {
            return new Estimate(solution);
        }

        _charged.Best.Offer(plan);
        return new Estimate(solution, (value / _costs.Scale) + branch.Paid, branch.MostUndercharged(_charged, plan).Link, this);
    }

    // Division rounds to nearest, which may be up; a fused multiply-add gives the sign of slope·bound − charge exactly.
    private static double Slope(double charge, double bound)
    {
        double slope = Math.Floor(charge / bound);
        return slope > 0 && Math.FusedMultiplyAdd(slope, bound, -charge) > 0 ? Math.Floor(Math.BitDecrement(slope)) : slope;
    }
}
