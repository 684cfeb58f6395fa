namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>
/// Chooses the variable that enters in the dual method. It passes over each variable that can go to its other bound without
/// mending the leaving row, and among near ties takes the largest pivot (Harris's rule).
/// </summary>
internal sealed class DualRatioTest(Tableau tableau)
{
    private const double MuchSmallerPivot = 1e-4;
    private Breakpoint[] _breakpoints = [];
    private int[] _flips = [];
    private int _flipCount;

    /// <summary>The variables that were passed over.</summary>
    public ReadOnlySpan<int> Flips => _flips.AsSpan(0, _flipCount);

    /// <summary>The entering variable's place in the pivot row, or -1 if nothing can mend the row.</summary>
    /// <param name="row">The leaving variable's row.</param>
    /// <param name="excess">How far the leaving variable is above its upper bound, or, if negative, below its lower.</param>
    /// <param name="tolerance">What counts as zero.</param>
    /// <param name="smallestPivot">Smaller entries are taken for rounding errors.</param>
    public int Choose(PivotRow row, double excess, Precision tolerance, double smallestPivot)
    {
        double slope = Math.Abs(excess) - tolerance.Primal;
        int count = Collect(row, Math.Sign(excess), slope, tolerance.Dual, smallestPivot);
        Breakpoint earlier = default;
        int earlierFlips = _flipCount = 0;
        while (count > 0)
        {
            int flips = _flipCount;
            Breakpoint best = PassGroup(row, ref count, ref slope, tolerance.Dual);
            if (slope <= 0)
            {
                bool stepBack = best.Pivot < MuchSmallerPivot * earlier.Pivot;
                _flipCount = stepBack ? earlierFlips : flips;
                return stepBack ? earlier.Place : best.Place;
            }

            (earlier, earlierFlips) = (best, flips);
        }

        return -1;
    }

    /// <summary>Lists the breakpoints, less those beyond one that mends the row alone.</summary>
    private int Collect(PivotRow row, int sign, double slope, double tolerance, double smallestPivot)
    {
        ReadOnlySpan<int> variables = row.Variables;
        ReadOnlySpan<double> entries = row.Entries;
        if (_breakpoints.Length < variables.Length)
        {
            _breakpoints = new Breakpoint[tableau.Move.Length];
            _flips = new int[tableau.Move.Length];
        }

        (sbyte[] move, double[] reduced) = (tableau.Move, tableau.Reduced);
        double longestStep = 1e300;
        int count = 0;
        for (int place = 0; place < variables.Length; place++)
        {
            int variable = variables[place];
            double direction = move[variable];
            double pivot = direction * sign * entries[place];
            double room = direction * reduced[variable];
            if (room <= longestStep * pivot && pivot > smallestPivot)
            {
                double relief = pivot * (tableau.Program.Upper[variable] - tableau.Program.Lower[variable]);
                _breakpoints[count++] = new Breakpoint(place, pivot, room, relief);
                double step = (Math.Max(room, 0) + tolerance) / pivot;
                longestStep = relief >= slope && step < longestStep ? step : longestStep;
            }
        }

        return count;
    }

    /// <summary>Moves the nearest breakpoints to the flips, and returns the one of them with the largest pivot.</summary>
    private Breakpoint PassGroup(PivotRow row, ref int count, ref double slope, double tolerance)
    {
        (Breakpoint[] breakpoints, int listed) = (_breakpoints, count);
        double step = double.PositiveInfinity;
        int nearest = 0;
        for (int at = 0; at < listed; at++)
        {
            double room = (breakpoints[at].Room > 0 ? breakpoints[at].Room : 0) + tolerance;
            if (room < step * breakpoints[at].Pivot)
            {
                step = room / breakpoints[at].Pivot;
                nearest = at;
            }
        }

        Breakpoint best = default;
        count = 0;
        for (int at = 0; at < listed; at++)
        {
            Breakpoint point = breakpoints[at];
            if (point.Room <= step * point.Pivot || at == nearest)
            {
                _flips[_flipCount++] = row.Variables[point.Place];
                slope -= point.Relief;
                best = point.Pivot > best.Pivot ? point : best;
            }
            else
            {
                breakpoints[count++] = point;
            }
        }

        return best;
    }

    /// <summary>The reduced cost changes sign after a step of Room / Pivot; a flip then mends the row by Relief.</summary>
    private readonly record struct Breakpoint(int Place, double Pivot, double Room, double Relief);
}
