using SolidTP.Plugins.Sifting.Algebra;

namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>A basis of a linear program with its values and reduced costs: what the primal and dual methods both work on.</summary>
internal sealed class Tableau
{
    private readonly double[] _correction;
    private readonly CompensatedSum[] _residual;
    private double[] _value = [];
    private double[] _reduced = [];
    private double[] _shiftedCost = [];
    private double[] _weight = [];
    private sbyte[] _move = [];
    private bool[] _isBasic = [];
    private bool _isFactored;

    public Tableau(LinearProgram program, CancellationToken cancellation)
    {
        Program = program;
        Cancellation = cancellation;
        Factor = new BasisFactor(program.Rows);
        Basic = new int[program.Rows];
        Duals = new double[program.Rows];
        _correction = new double[program.Rows];
        _residual = new CompensatedSum[program.Rows];
        SetSlackBasis();
    }

    public LinearProgram Program { get; }

    public CancellationToken Cancellation { get; }

    public BasisFactor Factor { get; }

    /// <summary>The basic variable at each place.</summary>
    public int[] Basic { get; }

    /// <summary>By row, as of the last <see cref="ComputeDuals"/>.</summary>
    public double[] Duals { get; }

    public double[] Value => _value;

    public double[] Reduced => _reduced;

    /// <summary>The costs that the methods work with, which may be shifted to gain dual feasibility or to break ties.</summary>
    public double[] ShiftedCost => _shiftedCost;

    /// <summary>For a basic variable, an estimate of the squared length of its row of the inverse basis.</summary>
    public double[] Weight => _weight;

    /// <summary>+1 for a variable at its lower bound, -1 at its upper, 0 if it is basic or fixed.</summary>
    public sbyte[] Move => _move;

    public bool[] IsBasic => _isBasic;

    public bool IsShifted { get; private set; }

    public long Pivots { get; private set; }

    public void SetSlackBasis()
    {
        for (int row = 0; row < Basic.Length; row++)
        {
            Basic[row] = row;
        }

        SetBasis(Basic);
    }

    /// <summary>Takes any distinct variables, one a row. Those that depend on the others give way to slacks.</summary>
    public void SetBasis(int[] basic)
    {
        Grow();
        basic.CopyTo(Basic, 0);
        Array.Fill(_weight, 1);
        _isFactored = false;
    }

    public SavedBasis Save()
    {
        float[] weights = new float[Basic.Length];
        for (int row = 0; row < weights.Length; row++)
        {
            weights[row] = (float)_weight[Basic[row]];
        }

        return new SavedBasis([.. Basic], weights);
    }

    public void Restore(SavedBasis saved)
    {
        SetBasis(saved.Basic);
        for (int row = 0; row < Basic.Length; row++)
        {
            _weight[Basic[row]] = saved.Weights[row];
        }
    }

    /// <summary>Takes in the columns and bounds that the program has gained, and restores its true costs.</summary>
    public void Prepare()
    {
        Grow();
        RestoreCosts();
        if (_isFactored)
        {
            RestOnBounds();
        }
        else
        {
            Refactor();
        }
    }

    public void Refactor()
    {
        _isFactored = false;
        Factor.Factor(Program.Columns, Basic, Cancellation);
        _isFactored = true;
        Array.Clear(_isBasic);
        foreach (int variable in Basic)
        {
            _isBasic[variable] = true;
        }

        RestOnBounds();
    }

    /// <summary>Puts each nonbasic variable on a finite bound, and on the same side as before where it can.</summary>
    public void RestOnBounds()
    {
        for (int variable = 0; variable < _value.Length; variable++)
        {
            if (_isBasic[variable])
            {
                _move[variable] = 0;
            }
            else
            {
                bool wantsUpper = _move[variable] < 0 && double.IsFinite(Program.Upper[variable]);
                Rest(variable, wantsUpper || double.IsInfinity(Program.Lower[variable]));
            }
        }
    }

    public void Rest(int variable, bool atUpper)
    {
        double lower = Program.Lower[variable];
        double upper = Program.Upper[variable];
        _value[variable] = atUpper ? upper : lower;
        _move[variable] = (sbyte)(lower == upper ? 0 : atUpper ? -1 : 1);
    }

    public void RestoreCosts()
    {
        Array.Copy(Program.Cost, _shiftedCost, _shiftedCost.Length);
        IsShifted = false;
    }

    /// <summary>Changes a nonbasic variable's cost, and so its reduced cost.</summary>
    public void Shift(int variable, double amount)
    {
        _shiftedCost[variable] += amount;
        _reduced[variable] += amount;
        IsShifted = true;
    }

    /// <summary>
    /// Corrects the basic values by the residual of the rows. With two passes and compensated sums each value is right to
    /// its own last digits, however large the others are.
    /// </summary>
    public void ComputeValues(int passes)
    {
        (int[] start, int[] index, double[] entry) = (Program.Columns.Start, Program.Columns.Index, Program.Columns.Value);
        foreach (int variable in Basic)
        {
            _value[variable] = 0;
        }

        for (int pass = 0; pass < passes; pass++)
        {
            Array.Clear(_residual);
            for (int variable = 0; variable < _value.Length; variable++)
            {
                double value = _value[variable];
                for (int at = start[variable]; value != 0 && at < start[variable + 1]; at++)
                {
                    _residual[index[at]].AddProduct(entry[at], value);
                }
            }

            for (int row = 0; row < _correction.Length; row++)
            {
                _correction[row] = _residual[row].Value;
            }

            Factor.Solve(_correction);
            Advance(_correction, 1);
        }
    }

    /// <summary>Computes duals and reduced costs; with refinement, as exactly as <see cref="ComputeValues"/> does values.</summary>
    public void ComputeDuals(bool refine)
    {
        SparseMatrix columns = Program.Columns;
        for (int row = 0; row < Duals.Length; row++)
        {
            Duals[row] = _shiftedCost[Basic[row]];
        }

        Factor.SolveTransposed(Duals);
        for (int variable = 0; variable < _reduced.Length; variable++)
        {
            _reduced[variable] = refine
                ? -columns.CompensatedDot(variable, Duals).Less(_shiftedCost[variable])
                : _shiftedCost[variable] - columns.Dot(variable, Duals);
        }

        if (refine)
        {
            RefineDuals();
        }

        foreach (int variable in Basic)
        {
            _reduced[variable] = 0;
        }
    }

    /// <summary>Replaces the estimated weights by exact ones.</summary>
    public void ComputeWeights()
    {
        for (int row = 0; row < Basic.Length; row++)
        {
            Cancellation.ThrowIfCancellationRequested();
            Array.Clear(_correction);
            _correction[row] = 1;
            Factor.SolveTransposed(_correction);
            _weight[Basic[row]] = Dense.Dot(_correction, _correction);
        }
    }

    /// <summary>column = inverse(B) * the variable's column.</summary>
    public void SolveColumn(int variable, double[] column)
    {
        Array.Clear(column);
        Program.Columns.AddTo(column, 1, variable);
        Factor.Solve(column);
    }

    /// <summary>basic values -= step * column.</summary>
    public void Advance(double[] column, double step)
    {
        (double[] value, int[] basic) = (_value, Basic);
        for (int row = 0; row < basic.Length; row++)
        {
            value[basic[row]] -= step * column[row];
        }
    }

    public void Exchange(int row, int entering, double[] column, bool leavesAtUpper)
    {
        int leaving = Basic[row];
        Basic[row] = entering;
        _isBasic[entering] = true;
        _isBasic[leaving] = false;
        _move[entering] = 0;
        _reduced[entering] = 0;
        Rest(leaving, leavesAtUpper);
        Factor.Replace(row, column);
        Pivots++;
    }

    private void RefineDuals()
    {
        for (int row = 0; row < Duals.Length; row++)
        {
            _correction[row] = _reduced[Basic[row]];
        }

        Factor.SolveTransposed(_correction);
        Dense.AddScaled(Duals, 1, _correction);
        for (int variable = 0; variable < _reduced.Length; variable++)
        {
            _reduced[variable] -= Program.Columns.Dot(variable, _correction);
        }
    }

    private void Grow()
    {
        int variables = Program.Variables;
        Array.Resize(ref _value, variables);
        Array.Resize(ref _reduced, variables);
        Array.Resize(ref _shiftedCost, variables);
        Array.Resize(ref _weight, variables);
        Array.Resize(ref _move, variables);
        Array.Resize(ref _isBasic, variables);
    }
}
