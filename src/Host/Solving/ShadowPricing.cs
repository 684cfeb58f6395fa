using static SolidTP.Hosting.RowSums;

namespace SolidTP.Hosting;

/// <summary>
/// Finds what one unit more and one unit less of each limit are worth. At a degenerate optimum many duals are right and none
/// need be either price, so the limit is nudged each way, and the price read off the duals there, where they are unique.
/// </summary>
internal sealed class ShadowPricing
{
    // As small as can be, so as to pass no kink of the best cost, and yet well above the tolerance and a solver's last digits.
    private const double ShareOfLimit = 1e-7;
    private const double ShareOfFlow = 1e-11;

    /// <summary>The longest that the pricing takes when there is no time limit.</summary>
    public static readonly TimeSpan Budget = TimeSpan.FromSeconds(30);

    private readonly Problem _relaxed;
    private readonly int _sign;
    private readonly double _leastNudge;
    private Rational _best;
    private SolveContext _context;

    private ShadowPricing(Problem problem, SolveContext context)
    {
        _relaxed = StandardForm.Of(problem) with { WholeAmounts = false };
        _sign = problem.Sense == Sense.Max ? -1 : 1;
        _context = context with { Trace = null, TimeLeft = context.TimeLeft ?? Budget };
        var allowance = new Allowance(new ProblemRows(_relaxed));
        double flow = allowance.LikelyFlow;
        _leastNudge = Math.Max(ShareOfFlow * (flow > 0 ? flow : 1), allowance.SharedRoom * (ShareOfLimit / Tolerance.Relative));
    }

    /// <summary>
    /// A price for each row, or null where time ran out. Null altogether if the duals of fractional amounts do not explain the value.
    /// </summary>
    public static RimPrice?[]? Find(Problem problem, Rational value, SolveContext context)
    {
        var pricing = CrossedLimits.Find(problem) is null ? new ShadowPricing(problem, context) : null;
        return pricing?.Solve(pricing._relaxed) is { Value: { } relaxed, Plan: { } plan, Certificate.Kind: CertificateKind.Duals } best
            && Tolerance.Agree(pricing._sign * relaxed, value, AnswerChecker.ScaleOf(problem, plan))
            ? pricing.PricesAt(plan, relaxed, best.Certificate.Multipliers)
            : null;
    }

    private RimPrice?[] PricesAt(Plan plan, Rational value, IReadOnlyList<Rational> duals)
    {
        _best = value;
        double[] sums = RowSums.Of(_relaxed, plan);
        var binding = sums.Select((sum, row) => _relaxed.LimitsOf(row) is var (min, max) && min == max ? (Min: true, Max: true)
            : (Min: duals[row].Sign > 0 || Meets(sum, min), Max: duals[row].Sign < 0 || Meets(sum, max))).ToArray();

        // A vertex with one free cell for each binding row has only one set of duals.
        bool isDegenerate = plan.Count(one => !Meets(one.Amount, _relaxed.Lower[one.Cell]) && !Meets(one.Amount, _relaxed.Upper[one.Cell]))
            != binding.Count(limits => limits.Min || limits.Max);
        return [.. binding.Select((limits, row) =>
            !isDegenerate || limits is (false, false) ? new RimPrice(_sign * duals[row], _sign * duals[row])
            : TryRate(row, limits, 1, out var more) && TryRate(row, limits, -1, out var less) ? new RimPrice(more, less)
            : null)];
    }

    private bool TryRate(int row, (bool Min, bool Max) moved, int direction, out Rational? rate)
    {
        var (min, max) = _relaxed.LimitsOf(row);
        double size = Math.Max(_leastNudge, ShareOfLimit * Math.Abs(moved.Min ? min : max));
        var nudge = Rational.FromDouble(direction * Math.Min(1, Math.Pow(10, Math.Ceiling(Math.Log10(size)))));
        double Nudged(double limit, bool moves) => moves ? (Rational.FromDouble(limit) + nudge).ToDouble() : limit;
        var nudged = (Nudged(min, moved.Min), Nudged(max, moved.Max));
        var solution = nudged == (min, max) ? null : Solve(WithLimits(row, nudged));
        rate = null;
        if (solution is { Certificate: { Kind: CertificateKind.Duals } duals, Value: { } value, Plan: { } plan })
        {
            // Rims so large that the nudge is a whole unit may meet a kink all the same. The change for that unit is then the price.
            var change = value - _best;
            double noise = plan.IsWhole ? 0 : ShareOfFlow * AnswerChecker.ScaleOf(_relaxed, plan);
            var slope = duals.Multipliers[row];
            rate = _sign * ((change - (slope * nudge)).Abs().ToDouble() <= noise ? slope : change / nudge);
        }

        return rate is not null || solution?.Status == Status.Infeasible;
    }

    private Solution? Solve(Problem problem)
    {
        var solution = _context.Cancellation.IsCancellationRequested || _context.TimeLeft == TimeSpan.Zero ? null : _context.Solve(problem);
        _context = _context with { WarmStart = solution?.WarmStart ?? _context.WarmStart };
        return solution;
    }

    private Problem WithLimits(int row, (double Min, double Max) limits)
    {
        int place = _relaxed.MarginOf(row);
        int index = row - _relaxed.FirstRowOf(place);
        Table Changed(Table table, double limit) => Table.From(_relaxed.RimsOf(place).Count, rim => rim == index ? limit : table[rim]);
        return place == _relaxed.Margins.Count
            ? _relaxed with
            {
                SideRows = [.. _relaxed.SideRows.Select((one, at) => at == index ? new SideRow(one.Terms, limits.Min, limits.Max) : one)],
            }
            : _relaxed with
            {
                Margins = [.. _relaxed.Margins.Select((one, at) =>
                    at == place ? new Margin(one.By, Changed(one.Min, limits.Min), Changed(one.Max, limits.Max)) : one)],
            };
    }
}
