using SolidTP.Plugins.Sifting.Algebra;

namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>The dual simplex method for bounded variables, with steepest-edge pricing.</summary>
internal sealed class DualSimplex(Tableau tableau, PivotRow pivotRow, Precision tight)
{
    private const int StallsBeforePerturbing = 30;
    private const double Perturbation = 5e-7;
    private const double SafePivot = 1e-7;
    private const double LastResortPivot = 1e-12;

    private readonly DualRatioTest _ratioTest = new(tableau);
    private readonly Random _random = new(1);
    private readonly double[] _column = new double[tableau.Program.Rows];
    private readonly double[] _work = new double[tableau.Program.Rows];
    private double _longestPrimalStep;
    private double _longestDualStep;
    private int _stalls;

    // Whether the values were computed, not updated. Nothing is concluded from updated ones.
    private bool _isFresh;

    /// <summary>After an infeasible outcome, multipliers of the rows that prove it.</summary>
    public double[] Farkas { get; } = new double[tableau.Program.Rows];

    private Precision Current => _isFresh ? tight : tight.After(_longestPrimalStep, _longestDualStep);

    /// <summary>Pivots until the values are feasible. The reduced costs must be up to date; their signs may be wrong.</summary>
    public Outcome Run(double cutoff, long lastPivot)
    {
        _stalls = 0;
        _longestDualStep = 0;
        MakeDualFeasible();
        Recompute(exactly: false);
        while (true)
        {
            tableau.Cancellation.ThrowIfCancellationRequested();
            int row = ChooseRow();
            if (row < 0 && _isFresh)
            {
                return Outcome.Optimal;
            }

            if (row < 0)
            {
                Recompute(exactly: true);
            }
            else if (cutoff < double.PositiveInfinity && Dense.Dot(tableau.Value, tableau.ShiftedCost) > cutoff)
            {
                return Outcome.CutOff;
            }
            else if (tableau.Pivots >= lastPivot)
            {
                return Outcome.Unfinished;
            }
            else if (!Mend(row))
            {
                return Outcome.Infeasible;
            }
        }
    }

    /// <summary>
    /// Sends each variable whose reduced cost has the wrong sign to its other bound or, if it has none, shifts its cost.
    /// </summary>
    private void MakeDualFeasible()
    {
        (sbyte[] move, double[] reduced, LinearProgram program) = (tableau.Move, tableau.Reduced, tableau.Program);
        double tolerance = tight.After(0, _longestDualStep).Dual;
        for (int variable = 0; variable < move.Length; variable++)
        {
            if (move[variable] * reduced[variable] >= -tolerance)
            {
                continue;
            }

            if (double.IsFinite(program.Upper[variable] - program.Lower[variable]))
            {
                tableau.Rest(variable, atUpper: move[variable] > 0);
            }
            else
            {
                tableau.Shift(variable, -reduced[variable]);
                Perturb(variable);
            }
        }

        pivotRow.Reset();
    }

    private void Perturb(int variable)
    {
        double size = (Perturbation * Math.Abs(tableau.Program.Cost[variable])) + (5e4 * tight.Dual);
        tableau.Shift(variable, tableau.Move[variable] * size * (1 + _random.NextDouble()));
    }

    private void Recompute(bool exactly)
    {
        tableau.ComputeValues(exactly ? 2 : 1);
        _isFresh = exactly;
        _longestPrimalStep = 0;
    }

    private void Refactor(bool exactly)
    {
        tableau.Refactor();
        tableau.ComputeDuals(refine: true);
        MakeDualFeasible();
        Recompute(exactly);
    }

    private int ChooseRow()
    {
        (int[] basic, double[] value, double[] weight) = (tableau.Basic, tableau.Value, tableau.Weight);
        (double[] lower, double[] upper) = (tableau.Program.Lower, tableau.Program.Upper);
        double tolerance = Current.Primal;
        double steepest = -1;
        int chosen = -1;
        for (int row = 0; row < basic.Length; row++)
        {
            int variable = basic[row];
            double violation = double.MaxNative(lower[variable] - value[variable], value[variable] - upper[variable]);
            if (violation > tolerance && violation * violation > steepest * weight[variable])
            {
                steepest = violation * violation / weight[variable];
                chosen = row;
            }
        }

        return chosen;
    }

    /// <summary>
    /// Pivots on a row, or renews the numbers if they are too blurred for that. False if the row cannot be mended.
    /// </summary>
    private bool Mend(int row)
    {
        int leaving = tableau.Basic[row];
        double value = tableau.Value[leaving];
        double bound = value > tableau.Program.Upper[leaving] ? tableau.Program.Upper[leaving] : tableau.Program.Lower[leaving];
        pivotRow.Compute(row);
        int place = _ratioTest.Choose(pivotRow, value - bound, Current, SafePivot);
        if (place < 0 && !_isFresh)
        {
            Recompute(exactly: true);
            return true;
        }

        if (place < 0)
        {
            double noise = LastResortPivot * Dense.LargestMagnitude(pivotRow.Inverse);
            place = _ratioTest.Choose(pivotRow, value - bound, tight, Math.Min(noise, SafePivot));
        }

        if (place < 0)
        {
            Array.Clear(Farkas);
            Dense.AddScaled(Farkas, Math.Sign(value - bound), pivotRow.Inverse);
            return false;
        }

        tableau.SolveColumn(pivotRow.Variables[place], _column);
        double pivot = pivotRow.Entries[place];
        bool isSound = Math.Abs(_column[row] - pivot) <= 1e-7 * Math.Abs(pivot) && Math.Abs(pivot) > SafePivot;
        if (!isSound && tableau.Factor.Updates > 0)
        {
            Refactor(exactly: true);
            return true;
        }

        _column[row] = _column[row] == 0 ? pivot : _column[row];
        Pivot(row, pivotRow.Variables[place], bound, value > bound);
        return true;
    }

    private void Pivot(int row, int entering, double bound, bool leavesAtUpper)
    {
        UpdateWeights(row, entering);
        Flip();
        if (tableau.Move[entering] * tableau.Reduced[entering] < 0)
        {
            tableau.Shift(entering, -tableau.Reduced[entering]);
        }

        double dualStep = tableau.Reduced[entering] / _column[row];
        double primalStep = (tableau.Value[tableau.Basic[row]] - bound) / _column[row];
        tableau.Advance(_column, primalStep);
        tableau.Value[entering] += primalStep;
        pivotRow.Exchange(row, entering, _column, leavesAtUpper, dualStep);
        _isFresh = false;
        _longestPrimalStep = Math.Max(_longestPrimalStep, Math.Abs(primalStep));
        _longestDualStep = Math.Max(_longestDualStep, Math.Abs(dualStep));
        if (Math.Abs(dualStep) <= Current.Dual && ++_stalls % (StallsBeforePerturbing + _column.Length) == StallsBeforePerturbing)
        {
            for (int variable = 0; variable < tableau.Move.Length; variable++)
            {
                Perturb(variable);
            }
        }

        if (tableau.Factor.IsFull)
        {
            Refactor(exactly: false);
        }
    }

    private void Flip()
    {
        if (_ratioTest.Flips.IsEmpty)
        {
            return;
        }

        Array.Clear(_work);
        foreach (int variable in _ratioTest.Flips)
        {
            double before = tableau.Value[variable];
            tableau.Rest(variable, atUpper: tableau.Move[variable] > 0);
            tableau.Program.Columns.AddTo(_work, tableau.Value[variable] - before, variable);
        }

        tableau.Factor.Solve(_work);
        tableau.Advance(_work, 1);
    }

    /// <summary>
    /// Row i of the inverse loses t = column[i] / pivot times the pivot row p, so w[i] += t * (t * p.p - 2 * row.p).
    /// </summary>
    private void UpdateWeights(int pivotPlace, int entering)
    {
        (int[] basic, double[] weight, double[] column, double[] products) = (tableau.Basic, tableau.Weight, _column, _work);
        double squaredLength = Dense.Dot(pivotRow.Inverse, pivotRow.Inverse);
        pivotRow.Inverse.CopyTo(products, 0);
        tableau.Factor.Solve(products);
        double inverse = 1 / column[pivotPlace];
        for (int row = 0; row < basic.Length; row++)
        {
            double ratio = column[row] * inverse;
            ref double updated = ref weight[basic[row]];
            double floor = 1e-4 + (0.1 * ratio * ratio);
            updated = double.MaxNative(floor, updated + (ratio * ((ratio * squaredLength) - (2 * products[row]))));
        }

        weight[entering] = squaredLength * inverse * inverse;
    }
}
