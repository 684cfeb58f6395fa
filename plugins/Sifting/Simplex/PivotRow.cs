using SolidTP.Plugins.Sifting.Algebra;

namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>One row of inverse(B) * A, over the variables that can move.</summary>
internal sealed class PivotRow(Tableau tableau)
{
    private int[] _movable = [];
    private int[] _placeInMovable = [];
    private int _movableCount;
    private double[] _scattered = [];
    private int[] _variables = [];
    private double[] _entries = [];
    private int _count;

    /// <summary>The row of the inverse basis.</summary>
    public double[] Inverse { get; } = new double[tableau.Program.Rows];

    public ReadOnlySpan<int> Variables => _variables.AsSpan(0, _count);

    public ReadOnlySpan<double> Entries => _entries.AsSpan(0, _count);

    /// <summary>Lists the variables that can move. Needed after any change to the tableau but <see cref="Exchange"/>.</summary>
    public void Reset()
    {
        sbyte[] move = tableau.Move;
        if (_movable.Length < move.Length)
        {
            _movable = new int[move.Length];
            _placeInMovable = new int[move.Length];
            _scattered = new double[move.Length];
            _variables = new int[move.Length];
            _entries = new double[move.Length];
        }

        _movableCount = 0;
        for (int variable = 0; variable < move.Length; variable++)
        {
            if (move[variable] != 0)
            {
                _placeInMovable[variable] = _movableCount;
                _movable[_movableCount++] = variable;
            }
        }
    }

    public void Compute(int row)
    {
        Array.Clear(Inverse);
        Inverse[row] = 1;
        tableau.Factor.SolveTransposed(Inverse);
        long nonzeros = 0;
        foreach (double entry in Inverse)
        {
            nonzeros += entry != 0 ? 1 : 0;
        }

        // Going by rows skips the zeros, but meets the basic and fixed variables too and costs more for each entry.
        if (3 * nonzeros * tableau.Program.Variables < (long)Inverse.Length * _movableCount)
        {
            ComputeByRows();
        }
        else
        {
            ComputeByColumns();
        }
    }

    /// <summary>Makes the pivot in the tableau; the reduced costs fall by dualStep times this row.</summary>
    public void Exchange(int row, int entering, double[] column, bool leavesAtUpper, double dualStep)
    {
        double[] reduced = tableau.Reduced;
        ReadOnlySpan<int> variables = Variables;
        ReadOnlySpan<double> entries = Entries;
        for (int at = 0; at < variables.Length; at++)
        {
            reduced[variables[at]] -= dualStep * entries[at];
        }

        int leaving = tableau.Basic[row];
        reduced[leaving] = -dualStep;
        tableau.Exchange(row, entering, column, leavesAtUpper);
        int successor = tableau.Move[leaving] != 0 ? leaving : _movable[--_movableCount];
        _movable[_placeInMovable[entering]] = successor;
        _placeInMovable[successor] = _placeInMovable[entering];
    }

    private void ComputeByColumns()
    {
        SparseMatrix columns = tableau.Program.Columns;
        (int[] start, int[] index, double[] value) = (columns.Start, columns.Index, columns.Value);
        (double[] inverse, double[] entries) = (Inverse, _entries);
        ReadOnlySpan<int> movable = _movable.AsSpan(0, _movableCount);
        for (int place = 0; place < movable.Length; place++)
        {
            double sum = 0;
            for (int at = start[movable[place]], end = start[movable[place] + 1]; at < end; at++)
            {
                sum += value[at] * inverse[index[at]];
            }

            entries[place] = sum;
        }

        movable.CopyTo(_variables);
        _count = movable.Length;
    }

    private void ComputeByRows()
    {
        SparseMatrix byRow = tableau.Program.ByRow;
        (double[] inverse, double[] scattered, sbyte[] move) = (Inverse, _scattered, tableau.Move);
        for (int row = 0; row < inverse.Length; row++)
        {
            if (inverse[row] != 0)
            {
                byRow.AddTo(scattered, inverse[row], row);
            }
        }

        _count = 0;
        for (int row = 0; row < inverse.Length; row++)
        {
            if (inverse[row] == 0)
            {
                continue;
            }

            foreach (int variable in byRow.Indices(row))
            {
                if (scattered[variable] != 0 && move[variable] != 0)
                {
                    _variables[_count] = variable;
                    _entries[_count++] = scattered[variable];
                }

                scattered[variable] = 0;
            }
        }
    }
}
