namespace SolidTP.Hosting;

/// <summary>
/// Spares the kernel the fractions for most cells. It computes each reduced cost in doubles, takes off more than all the
/// rounding can be, and passes a cell over only if what is left settles it. A doubt costs time, never truth.
/// </summary>
internal sealed class FloatingScreen
{
    // Each conversion, product and sum is off by at most 2^-53 of the size of the terms; this is four times that.
    private const double ErrorOfOneStep = 4.5e-16;

    // Whole numbers below this add up in doubles with no error at all.
    private const double LargestExactSum = 1e15;

    private readonly Region _region;
    private readonly Problem _problem;
    private readonly Table _cost;
    private readonly int _sign;
    private readonly double[] _multipliers;
    private readonly (double Priced, double Size)[]? _sideShares;
    private readonly double _relativeError;
    private readonly bool _areWhole;

    public FloatingScreen(Region region, Table cost, int sign, IReadOnlyList<Rational> multipliers)
    {
        (_region, _problem, _cost, _sign) = (region, region.Problem, cost, sign);
        _multipliers = new double[multipliers.Count];
        _areWhole = cost.IsWhole;
        int steps = _problem.Margins.Count + 3;
        for (int row = 0; row < _multipliers.Length; row++)
        {
            if (multipliers[row].Sign == 0)
            {
                continue;
            }

            double multiplier = _multipliers[row] = Trusted(multipliers[row].ToDouble());
            _areWhole &= multipliers[row].IsWhole;
            if (row >= region.Rows.FirstSideRow)
            {
                steps++;
                _sideShares ??= new (double, double)[_problem.CellCount];
                foreach (var (cell, weight) in _problem.TermsOf(row))
                {
                    double share = weight == 0 ? 0 : multiplier * Trusted(weight);
                    _sideShares[cell] = (_sideShares[cell].Priced + share, _sideShares[cell].Size + Math.Abs(share));
                    _areWhole &= double.IsInteger(weight);
                }
            }
        }

        _relativeError = ErrorOfOneStep * steps;
    }

    /// <summary>
    /// In rising order, every usable cell whose reduced cost is below a threshold or whose lower bound is above 0, and some more.
    /// </summary>
    public List<int> CellsThatMayBeBelow(double threshold)
    {
        List<int> cells = [];
        if (_region.Live is { } live)
        {
            Array.ForEach(live, cell => ScreenLine(cell, stackalloc double[1], stackalloc double[1], threshold, cells));
        }
        else
        {
            int length = _problem.Shape.Sizes[^1];
            var (priced, size) = (new double[length], new double[length]);
            for (int first = 0; first < _problem.CellCount; first += length)
            {
                ScreenLine(first, priced, size, threshold, cells);
            }
        }

        var raised = _region.Narrowed?.Where(one => one.Value.Lower.Sign > 0 && !_problem.IsForbidden(one.Key)).Select(one => one.Key);
        return raised is null ? cells : [.. cells.Union(raised).Order()];
    }

    // Products of these neither underflow nor overflow. Any other number becomes NaN, which settles no comparison.
    private static double Trusted(double number) => Math.Abs(number) is > 1e-150 and < 1e150 ? number : double.NaN;

    // Some cells in a line along the last axis, with room for each one's Σ y and Σ |y|.
    private void ScreenLine(int first, Span<double> priced, Span<double> size, double threshold, List<int> cells)
    {
        priced.Clear();
        size.Clear();
        for (int margin = 0; margin < _problem.Margins.Count; margin++)
        {
            int step = _problem.RimsOf(margin).Strides[^1];
            for (int place = 0, row = _region.Rows.RimOf(first, margin); place < priced.Length; place++, row += step)
            {
                priced[place] += _multipliers[row];
                size[place] += Math.Abs(_multipliers[row]);
            }
        }

        // The tables' indexers would take most of the time.
        var lower = _problem.Lower is { Least: 0, Greatest: 0 } ? null : _problem.Lower;
        var stored = _cost.Grouping is null ? _cost.Values : default;
        for (int place = 0, cell = first; place < priced.Length; place++, cell++)
        {
            double cost = _sign * (stored.Length == 0 ? _cost[cell] : stored[stored.Length == 1 ? 0 : cell]);
            var (sidePriced, sideSize) = _sideShares is null ? default : _sideShares[cell];
            double magnitude = size[place] + sideSize + Math.Abs(cost);
            double error = _areWhole && magnitude < LargestExactSum ? 0 : _relativeError * magnitude;
            bool isSettled = cost - priced[place] - sidePriced - error >= threshold && (lower is null || lower[cell] == 0);
            if (!isSettled && double.IsFinite(cost) && !_problem.IsForbidden(cell))
            {
                cells.Add(cell);
            }
        }
    }
}
