using SolidTP.Plugins.Sifting.Algebra;

namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>
/// The primal simplex method for bounded variables, with Devex pricing. It finishes what shifted costs leave undone.
/// </summary>
internal sealed class PrimalSimplex(Tableau tableau, PivotRow pivotRow, Precision tight)
{
    private const int StallsBeforeWidening = 30;
    private const double SafePivot = 1e-9;
    private const double LastResortPivot = 1e-13;

    private readonly Random _random = new(1);
    private readonly double[] _column = new double[tableau.Program.Rows];
    private double[] _reference = [];
    private double _longestDualStep;
    private bool _isFresh;
    private int _stalls;

    /// <summary>After an unbounded outcome, a direction by variable along which the cost falls for ever.</summary>
    public double[] Ray { get; private set; } = [];

    /// <summary>Starts from feasible values and refined reduced costs. The values must be recomputed afterwards.</summary>
    public Outcome Run(long lastPivot)
    {
        LinearProgram program = tableau.Program;
        double[] lower = [.. program.Lower];
        double[] upper = [.. program.Upper];
        _reference = new double[program.Variables];
        Array.Fill(_reference, 1);
        (_isFresh, _stalls, _longestDualStep) = (true, 0, 0);
        pivotRow.Reset();
        try
        {
            return Iterate(lastPivot);
        }
        finally
        {
            lower.CopyTo(program.Lower, 0);
            upper.CopyTo(program.Upper, 0);
            tableau.RestOnBounds();
        }
    }

    private Outcome Iterate(long lastPivot)
    {
        while (tableau.Pivots < lastPivot)
        {
            tableau.Cancellation.ThrowIfCancellationRequested();
            int entering = ChooseColumn();
            if (entering < 0)
            {
                return Outcome.Optimal;
            }

            if (!Improve(entering))
            {
                if (_isFresh)
                {
                    RecordRay(entering);
                    return Outcome.Unbounded;
                }

                Refactor();
            }
        }

        return Outcome.Unfinished;
    }

    private void Refactor()
    {
        tableau.Refactor();
        tableau.ComputeDuals(refine: true);
        tableau.ComputeValues(2);
        pivotRow.Reset();
        (_isFresh, _longestDualStep) = (true, 0);
    }

    private int ChooseColumn()
    {
        (sbyte[] move, double[] reduced, double[] reference) = (tableau.Move, tableau.Reduced, _reference);
        double tolerance = _isFresh ? tight.Dual : tight.After(0, _longestDualStep).Dual;
        double steepest = -1;
        int chosen = -1;
        for (int variable = 0; variable < move.Length; variable++)
        {
            double gain = -move[variable] * reduced[variable];
            if (gain > tolerance && gain * gain > steepest * reference[variable])
            {
                steepest = gain * gain / reference[variable];
                chosen = variable;
            }
        }

        return chosen;
    }

    /// <summary>Moves a variable as far as it can go. False if nothing stops it.</summary>
    private bool Improve(int entering)
    {
        int direction = tableau.Move[entering];
        tableau.SolveColumn(entering, _column);
        double range = tableau.Program.Upper[entering] - tableau.Program.Lower[entering];
        int row = ChooseRow(direction, SafePivot);
        if (row < 0 && _isFresh)
        {
            row = ChooseRow(direction, LastResortPivot * Dense.LargestMagnitude(_column));
        }

        double step = row < 0 ? double.PositiveInfinity : Room(row, direction) / Math.Abs(_column[row]);
        if (double.IsInfinity(Math.Min(step, range)))
        {
            return false;
        }

        tableau.Advance(_column, direction * Math.Min(step, range));
        if (range <= step)
        {
            tableau.Rest(entering, atUpper: direction > 0);
            return true;
        }

        tableau.Value[entering] += direction * step;
        Pivot(row, entering, leavesAtUpper: direction * _column[row] < 0);
        if (step <= 100 * tight.Primal && ++_stalls % StallsBeforeWidening == 0)
        {
            Widen();
        }

        return true;
    }

    private double Room(int row, int direction)
    {
        int variable = tableau.Basic[row];
        double value = tableau.Value[variable];
        bool falls = direction * _column[row] > 0;
        return Math.Max(0, falls ? value - tableau.Program.Lower[variable] : tableau.Program.Upper[variable] - value);
    }

    /// <summary>Harris's rule: the largest pivot among the rows that block the step at nearly the same point.</summary>
    private int ChooseRow(int direction, double smallestPivot)
    {
        double longest = double.PositiveInfinity;
        for (int row = 0; row < _column.Length; row++)
        {
            if (Math.Abs(_column[row]) > smallestPivot)
            {
                longest = Math.Min(longest, (Room(row, direction) + tight.Primal) / Math.Abs(_column[row]));
            }
        }

        int chosen = -1;
        double largest = smallestPivot;
        for (int row = 0; row < _column.Length && double.IsFinite(longest); row++)
        {
            if (Math.Abs(_column[row]) > largest && Room(row, direction) / Math.Abs(_column[row]) <= longest)
            {
                largest = Math.Abs(_column[row]);
                chosen = row;
            }
        }

        return chosen;
    }

    private void Pivot(int row, int entering, bool leavesAtUpper)
    {
        pivotRow.Compute(row);
        double scale = Math.Min(1e12, _reference[entering] / (_column[row] * _column[row]));
        ReadOnlySpan<int> variables = pivotRow.Variables;
        ReadOnlySpan<double> entries = pivotRow.Entries;
        for (int at = 0; at < variables.Length; at++)
        {
            _reference[variables[at]] = double.MaxNative(_reference[variables[at]], scale * entries[at] * entries[at]);
        }

        _reference[tableau.Basic[row]] = Math.Max(1, scale);
        tableau.Weight[entering] = 1;
        double dualStep = tableau.Reduced[entering] / _column[row];
        pivotRow.Exchange(row, entering, _column, leavesAtUpper, dualStep);
        (_isFresh, _longestDualStep) = (false, Math.Max(_longestDualStep, Math.Abs(dualStep)));
        if (tableau.Factor.IsFull)
        {
            Refactor();
        }
    }

    /// <summary>
    /// Moves the bounds of the basic variables apart by small random amounts, which ends a run of steps of length zero.
    /// </summary>
    private void Widen()
    {
        foreach (int variable in tableau.Basic)
        {
            double size = ((5e4 * tight.Primal) + (1e-12 * Math.Abs(tableau.Value[variable]))) * (1 + _random.NextDouble());
            tableau.Program.Lower[variable] -= size;
            tableau.Program.Upper[variable] += size;
        }
    }

    private void RecordRay(int entering)
    {
        Ray = new double[tableau.Program.Variables];
        Ray[entering] = tableau.Move[entering];
        double noise = LastResortPivot * Dense.LargestMagnitude(_column);
        for (int row = 0; row < _column.Length; row++)
        {
            Ray[tableau.Basic[row]] = Math.Abs(_column[row]) > noise ? -tableau.Move[entering] * _column[row] : 0;
        }
    }
}
