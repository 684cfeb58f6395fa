namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>The LU factors of the last rows of a basis, which elimination has filled in, as a dense array.</summary>
internal sealed class DenseKernel
{
    // Column-major. After factoring, column k holds column k of U down to the diagonal, and that of L below it.
    private double[] _entries = [];
    private double[] _work = [];
    private int[] _rows = [];
    private int _stride;

    public int Rank { get; private set; }

    public void Clear() => Rank = 0;

    /// <summary>Factors what is left of the matrix, and enters each independent column's pivot row in rowOfColumn.</summary>
    public void Factor(ActiveMatrix active, int[] rows, int[] columns, int[] rowOfColumn, CancellationToken cancellation)
    {
        _rows = rows;
        _stride = rows.Length;
        if (_work.Length < _stride)
        {
            _work = new double[_stride + (_stride / 8)];
            _entries = new double[checked(_work.Length * _work.Length)];
        }

        int[] place = new int[rowOfColumn.Length];
        for (int at = 0; at < rows.Length; at++)
        {
            place[rows[at]] = at;
        }

        Rank = 0;
        foreach (int column in columns)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> entries = Column(Rank);
            entries.Clear();
            for (int at = 0; at < active.RowsOf(column).Length; at++)
            {
                entries[place[active.RowsOf(column)[at]]] = active.ValuesOf(column)[at];
            }

            SolveLower(entries);
            if (Pivot(entries, place))
            {
                rowOfColumn[column] = rows[Rank++];
            }
        }
    }

    public void Solve(double[] vector)
    {
        Span<double> work = Gather(vector);
        SolveLower(work);
        for (int step = Rank - 1; step >= 0; step--)
        {
            if (work[step] != 0)
            {
                Span<double> column = Column(step);
                work[step] /= column[step];
                Dense.AddScaled(work[..step], -work[step], column);
            }

            vector[_rows[step]] = work[step];
        }
    }

    public void SolveTransposed(double[] vector)
    {
        Span<double> work = Gather(vector);
        for (int step = 0; step < Rank; step++)
        {
            Span<double> column = Column(step);
            work[step] = (work[step] - Dense.Dot(work[..step], column)) / column[step];
        }

        for (int step = Rank - 1; step >= 0; step--)
        {
            work[step] -= Dense.Dot(work[(step + 1)..], Column(step)[(step + 1)..]);
            vector[_rows[step]] = work[step];
        }
    }

    private Span<double> Column(int step) => _entries.AsSpan(step * _stride, _stride);

    private Span<double> Gather(double[] vector)
    {
        for (int step = 0; step < Rank; step++)
        {
            _work[step] = vector[_rows[step]];
        }

        return _work.AsSpan(0, Rank);
    }

    private void SolveLower(Span<double> entries)
    {
        for (int step = 0; step < Rank; step++)
        {
            if (entries[step] != 0)
            {
                Dense.AddScaled(entries[(step + 1)..], -entries[step], Column(step)[(step + 1)..]);
            }
        }
    }

    /// <summary>Swaps the column's largest free entry to the diagonal. False if the column depends on the earlier ones.</summary>
    private bool Pivot(Span<double> entries, int[] place)
    {
        int largest = Rank;
        for (int at = Rank + 1; at < entries.Length; at++)
        {
            if (Math.Abs(entries[at]) > Math.Abs(entries[largest]))
            {
                largest = at;
            }
        }

        double pivot = entries[largest];
        if (Math.Abs(pivot) <= ActiveMatrix.SmallestPivot * Math.Max(1, Dense.LargestMagnitude(entries)))
        {
            return false;
        }

        (_rows[Rank], _rows[largest]) = (_rows[largest], _rows[Rank]);
        place[_rows[Rank]] = Rank;
        place[_rows[largest]] = largest;
        for (int start = 0; start <= Rank * _stride; start += _stride)
        {
            (_entries[start + Rank], _entries[start + largest]) = (_entries[start + largest], _entries[start + Rank]);
        }

        foreach (ref double entry in entries[(Rank + 1)..])
        {
            entry /= pivot;
        }

        return true;
    }
}
