namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>The part of a square matrix that sparse Gaussian elimination has not yet pivoted on.</summary>
internal sealed class ActiveMatrix
{
    public const double SmallestPivot = 1e-11;
    private const double PivotThreshold = 0.1;
    private const double Cancelled = 1e-14;
    private const int LinesSearched = 4;

    private readonly int _size;

    // Values are kept by column. Rows keep only the columns in which they have an entry.
    private readonly int[][] _columnRows;
    private readonly double[][] _columnValues;
    private readonly int[] _columnCount;
    private readonly int[][] _rowColumns;
    private readonly int[] _rowCount;
    private readonly CountBuckets _columns;
    private readonly CountBuckets _rows;

    // For each row, its multiplier in the current pivot column, and the last update that met it.
    private readonly double[] _multiplier;
    private readonly int[] _seen;
    private int _stamp;

    public ActiveMatrix(int size)
    {
        _size = size;
        _columnRows = new int[size][];
        _columnValues = new double[size][];
        _rowColumns = new int[size][];
        for (int line = 0; line < size; line++)
        {
            _columnRows[line] = new int[4];
            _columnValues[line] = new double[4];
            _rowColumns[line] = new int[4];
        }

        _columnCount = new int[size];
        _rowCount = new int[size];
        _columns = new CountBuckets(size);
        _rows = new CountBuckets(size);
        _multiplier = new double[size];
        _seen = new int[size];
    }

    public long Entries { get; private set; }

    public ReadOnlySpan<int> RowsOf(int column) => _columnRows[column].AsSpan(0, _columnCount[column]);

    public ReadOnlySpan<double> ValuesOf(int column) => _columnValues[column].AsSpan(0, _columnCount[column]);

    public void Load(SparseMatrix matrix, int[] chosen)
    {
        Array.Clear(_columnCount);
        Array.Clear(_rowCount);
        Array.Clear(_seen);
        _stamp = 0;
        Entries = 0;
        for (int column = 0; column < _size; column++)
        {
            for (int at = matrix.Start[chosen[column]]; at < matrix.Start[chosen[column] + 1]; at++)
            {
                Append(matrix.Index[at], column, matrix.Value[at]);
            }
        }

        _columns.Clear();
        _rows.Clear();
        for (int line = 0; line < _size; line++)
        {
            _columns.Insert(line, _columnCount[line]);
            _rows.Insert(line, _rowCount[line]);
        }
    }

    /// <summary>Markowitz's rule: a stable entry with few others in its row and column. The row is -1 if there is none.</summary>
    public (int Row, int Column) ChoosePivot()
    {
        var best = (Row: -1, Column: -1);
        long leastFill = long.MaxValue;
        int searched = 0;
        for (int count = 1; count <= _size; count++)
        {
            for (int column = _columns.First(count); column >= 0; column = _columns.Next(column))
            {
                foreach (int row in RowsOf(column))
                {
                    Consider(row, column, ref best, ref leastFill);
                }

                if (best.Row >= 0 && (++searched >= LinesSearched || leastFill <= (count - 1L) * (count - 1)))
                {
                    return best;
                }
            }

            for (int row = _rows.First(count); row >= 0; row = _rows.Next(row))
            {
                foreach (int column in _rowColumns[row].AsSpan(0, count))
                {
                    Consider(row, column, ref best, ref leastFill);
                }

                if (best.Row >= 0 && (++searched >= LinesSearched || leastFill <= (count - 1L) * count))
                {
                    return best;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Pivots, records the steps of L and of the transpose of U (whose targets are columns), and returns the pivot.
    /// </summary>
    public double Eliminate(int pivotRow, int pivotColumn, RowOperations lower, RowOperations upper)
    {
        _columns.Remove(pivotColumn, _columnCount[pivotColumn]);
        _rows.Remove(pivotRow, _rowCount[pivotRow]);
        double pivot = TakeFromColumn(pivotRow, pivotColumn);
        ReadOnlySpan<int> rows = RowsOf(pivotColumn);
        for (int at = 0; at < rows.Length; at++)
        {
            int row = rows[at];
            _multiplier[row] = _columnValues[pivotColumn][at] / pivot;
            lower.Add(row, pivotRow, _multiplier[row]);
            _rows.Remove(row, _rowCount[row]);
            TakeFromRow(row, pivotColumn);
        }

        foreach (int column in _rowColumns[pivotRow].AsSpan(0, _rowCount[pivotRow]))
        {
            if (column != pivotColumn)
            {
                _columns.Remove(column, _columnCount[column]);
                double entry = TakeFromColumn(pivotRow, column);
                upper.Add(column, pivotRow, entry / pivot);
                Subtract(column, entry, rows);
                _columns.Insert(column, _columnCount[column]);
            }
        }

        foreach (int row in rows)
        {
            _multiplier[row] = 0;
            _rows.Insert(row, _rowCount[row]);
        }

        Entries -= rows.Length;
        return pivot;
    }

    private void Consider(int row, int column, ref (int Row, int Column) best, ref long leastFill)
    {
        long fill = (_rowCount[row] - 1L) * (_columnCount[column] - 1);
        if (fill >= leastFill)
        {
            return;
        }

        double entry = Math.Abs(_columnValues[column][Find(_columnRows[column], row)]);
        if (entry > SmallestPivot && entry >= PivotThreshold * Dense.LargestMagnitude(ValuesOf(column)))
        {
            best = (row, column);
            leastFill = fill;
        }
    }

    /// <summary>column -= entry * multipliers, where the multipliers are nonzero in the given rows.</summary>
    private void Subtract(int column, double entry, ReadOnlySpan<int> pivotRows)
    {
        if (pivotRows.IsEmpty)
        {
            return;
        }

        int stamp = ++_stamp;
        int[] rows = _columnRows[column];
        double[] values = _columnValues[column];
        for (int at = _columnCount[column] - 1; at >= 0; at--)
        {
            int row = rows[at];
            double change = entry * _multiplier[row];
            _seen[row] = stamp;
            values[at] -= change;
            if (Math.Abs(values[at]) < Cancelled * Math.Abs(change))
            {
                TakeFromColumn(row, column);
                TakeFromRow(row, column);
            }
        }

        foreach (int row in pivotRows)
        {
            if (_seen[row] != stamp)
            {
                Append(row, column, -entry * _multiplier[row]);
            }
        }
    }

    private void Append(int row, int column, double value)
    {
        int inColumn = _columnCount[column]++;
        if (inColumn == _columnRows[column].Length)
        {
            Array.Resize(ref _columnRows[column], 2 * inColumn);
            Array.Resize(ref _columnValues[column], 2 * inColumn);
        }

        int inRow = _rowCount[row]++;
        if (inRow == _rowColumns[row].Length)
        {
            Array.Resize(ref _rowColumns[row], 2 * inRow);
        }

        _columnRows[column][inColumn] = row;
        _columnValues[column][inColumn] = value;
        _rowColumns[row][inRow] = column;
        Entries++;
    }

    private double TakeFromColumn(int row, int column)
    {
        int[] rows = _columnRows[column];
        double[] values = _columnValues[column];
        int at = Find(rows, row);
        int last = --_columnCount[column];
        double value = values[at];
        rows[at] = rows[last];
        values[at] = values[last];
        Entries--;
        return value;
    }

    private void TakeFromRow(int row, int column)
    {
        int[] columns = _rowColumns[row];
        columns[Find(columns, column)] = columns[--_rowCount[row]];
    }

    private static int Find(int[] items, int item)
    {
        int at = 0;
        while (items[at] != item)
        {
            at++;
        }

        return at;
    }
}
