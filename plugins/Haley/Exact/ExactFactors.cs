namespace SolidTP.Plugins.Haley;

/// <summary>
/// A basis made triangular by column operations, in fractions. The sparsest pivots go first, so a basis that is already
/// triangular, as every basis on two axes is, costs no arithmetic beyond substitution.
/// </summary>
internal sealed class ExactFactors
{
    // By position: the column, which ends as a column of the triangle.
    private readonly Column[] _columns;

    // By row: the columns, not yet pivoted on, that have an entry in it; null once the row itself is pivoted on.
    private readonly List<Column>?[] _crossing;

    // The columns in the order of their pivots. None has an entry in the pivot row of an earlier one.
    private readonly List<Column> _order = [];
    private readonly List<Operation> _operations = [];

    private ExactFactors(SparseModel model, int[] basic)
    {
        _columns = new Column[basic.Length];
        _crossing = new List<Column>[basic.Length];
        for (int row = 0; row < basic.Length; row++)
        {
            _crossing[row] = [];
        }

        for (int position = 0; position < basic.Length; position++)
        {
            var entries = model.Column(basic[position]);
            var column = _columns[position] = new Column(position, entries.Length);
            foreach (var entry in entries)
            {
                column.Append(entry.Index, Rational.FromDouble(entry.Weight));
                _crossing[entry.Index]!.Add(column);
            }
        }
    }

    /// <summary>Factors the columns of the basic variables; null if they depend on each other.</summary>
    public static ExactFactors? Of(SparseModel model, int[] basic, CancellationToken cancellation)
    {
        var factors = new ExactFactors(model, basic);
        while (factors._order.Count < basic.Length)
        {
            if (factors.ChoosePivot() is not ({ } column, var row))
            {
                return null;
            }

            factors.Eliminate(column, row, cancellation);
        }

        return factors;
    }

    /// <summary>Solves B·x = b, for x by position. It overwrites b, which is by row.</summary>
    public Rational[] Solve(Rational[] right)
    {
        var solution = new Rational[right.Length];
        foreach (var column in _order)
        {
            if (right[column.PivotRow].Sign != 0)
            {
                var value = solution[column.Position] = right[column.PivotRow] / column.Pivot;
                for (int entry = 0; entry < column.Count; entry++)
                {
                    right[column.Rows[entry]] -= value * column.Values[entry];
                }
            }
        }

        for (int step = _operations.Count - 1; step >= 0; step--)
        {
            var operation = _operations[step];
            Subtract(ref solution[operation.Source], operation.Factor, solution[operation.Target]);
        }

        return solution;
    }

    /// <summary>Solves y·B = c, for y by row. It overwrites c, which is by position.</summary>
    public Rational[] SolveTransposed(Rational[] costs)
    {
        foreach (var operation in _operations)
        {
            Subtract(ref costs[operation.Target], operation.Factor, costs[operation.Source]);
        }

        var solution = new Rational[costs.Length];
        for (int step = _order.Count - 1; step >= 0; step--)
        {
            var column = _order[step];
            var rest = costs[column.Position];
            for (int entry = 0; entry < column.Count; entry++)
            {
                Subtract(ref rest, column.Values[entry], solution[column.Rows[entry]]);
            }

            solution[column.PivotRow] = rest.Sign == 0 ? rest : rest / column.Pivot;
        }

        return solution;
    }

    private static void Subtract(ref Rational target, in Rational factor, in Rational value)
    {
        if (value.Sign != 0)
        {
            target -= factor * value;
        }
    }

    /// <summary>
    /// Markowitz's rule, on the shortest column and the shortest row. The column is null if the basis is singular.
    /// </summary>
    private (Column? Column, int Row) ChoosePivot()
    {
        Column? shortest = null;
        for (int position = 0; position < _columns.Length && shortest is not { Count: <= 1 }; position++)
        {
            if (_columns[position] is { PivotRow: < 0 } column && (shortest is null || column.Count < shortest.Count))
            {
                shortest = column;
            }
        }

        if (shortest!.Count <= 1)
        {
            return shortest.Count == 0 ? default : (shortest, shortest.Rows[0]);
        }

        int ownRow = shortest.Rows[0];
        for (int entry = 1; entry < shortest.Count; entry++)
        {
            ownRow = _crossing[shortest.Rows[entry]]!.Count < _crossing[ownRow]!.Count ? shortest.Rows[entry] : ownRow;
        }

        int row = ownRow;
        for (int other = 0; other < _crossing.Length; other++)
        {
            row = _crossing[other]?.Count < _crossing[row]!.Count ? other : row;
        }

        Column? rival = null;
        foreach (var column in _crossing[row]!)
        {
            rival = rival is null || column.Count < rival.Count ? column : rival;
        }

        return rival is null || Fill(rival, row) < Fill(shortest, ownRow) ? (rival, row) : (shortest, ownRow);
    }

    private long Fill(Column column, int row) => (column.Count - 1L) * (_crossing[row]!.Count - 1);

    private void Eliminate(Column source, int row, CancellationToken cancellation)
    {
        source.PivotRow = row;
        source.Pivot = source.Take(row);
        for (int entry = 0; entry < source.Count; entry++)
        {
            _crossing[source.Rows[entry]]!.Remove(source);
        }

        foreach (var target in _crossing[row]!)
        {
            if (target != source)
            {
                cancellation.ThrowIfCancellationRequested();
                var factor = target.Take(row) / source.Pivot;
                _operations.Add(new Operation(target.Position, source.Position, factor));
                SubtractColumn(target, factor, source);
            }
        }

        _crossing[row] = null;
        _order.Add(source);
    }

    private void SubtractColumn(Column target, Rational factor, Column source)
    {
        for (int entry = 0; entry < source.Count; entry++)
        {
            int row = source.Rows[entry];
            int place = target.IndexOf(row);
            var change = factor * source.Values[entry];
            if (place < 0)
            {
                target.Append(row, Rational.Zero - change);
                _crossing[row]!.Add(target);
            }
            else if ((target.Values[place] -= change).Sign == 0)
            {
                target.Take(row);
                _crossing[row]!.Remove(target);
            }
        }
    }

    /// <summary>Column <paramref name="Target"/> lost <paramref name="Factor"/> times column <paramref name="Source"/>.</summary>
    private sealed record Operation(int Target, int Source, Rational Factor);

    /// <summary>A sparse column in no order. Its pivot, once chosen, is kept apart from the other entries.</summary>
    private sealed class Column(int position, int capacity)
    {
        public readonly int Position = position;
        public int[] Rows = new int[capacity];
        public Rational[] Values = new Rational[capacity];
        public int Count;
        public int PivotRow = -1;
        public Rational Pivot;

        public int IndexOf(int row) => Array.IndexOf(Rows, row, 0, Count);

        public void Append(int row, Rational value)
        {
            if (Count == Rows.Length)
            {
                Array.Resize(ref Rows, 2 * Count);
                Array.Resize(ref Values, 2 * Count);
            }

            Rows[Count] = row;
            Values[Count++] = value;
        }

        public Rational Take(int row)
        {
            int place = IndexOf(row);
            var value = Values[place];
            Count--;
            Rows[place] = Rows[Count];
            Values[place] = Values[Count];
            return value;
        }
    }
}
