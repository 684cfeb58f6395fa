namespace SolidTP.Plugins.Network.Model;

/// <summary>A cost table, or the cells where some of its rows and columns cross, read a row at a time. It copies nothing.</summary>
internal sealed class CostRows
{
    private readonly int _tableWidth;

    // The chosen rows and columns, or null for all.
    private readonly int[]? _rows;
    private readonly int[]? _columns;

    public CostRows(Table table, int height, int width)
    {
        Table = table;
        Height = height;
        Width = _tableWidth = width;
    }

    private CostRows(CostRows whole, int[] rows, int[] columns)
        : this(whole.Table, rows.Length, columns.Length)
    {
        _tableWidth = whole._tableWidth;
        _rows = InTable(rows, whole._rows);
        _columns = InTable(columns, whole._columns);
    }

    /// <summary>The whole table.</summary>
    public Table Table { get; }

    public int Height { get; }

    public int Width { get; }

    /// <summary>Whether the table stores a number for each cell.</summary>
    public bool IsPlain => Table is { IsConstant: false, Grouping: null };

    // Whether the rows are read where they are stored, one after another.
    private bool IsInPlace => IsPlain && _columns is null;

    public double this[int row, int column] => Table[StartOf(row) + OffsetOf(column)];

    /// <summary>The places of a row and a column add up to their cell's number in <see cref="Table"/>.</summary>
    public int PlaceOf(int line, bool isRow) => isRow ? StartOf(line) : OffsetOf(line);

    /// <summary>How far the costs of one <see cref="Row"/> lie from those of another, so that they can be fetched early.</summary>
    public int Distance(int row, int next) => IsInPlace ? (next - row) * Width : 0;

    /// <summary>Some rows and columns of a plain table.</summary>
    public CostRows Select(int[] rows, int[] columns) => new(this, rows, columns);

    /// <summary>Room for <see cref="Row"/>, for one thread.</summary>
    public double[] NewBuffer() => new double[IsInPlace ? 0 : Width];

    /// <summary>A row's costs: in place if they lie side by side, else in the buffer.</summary>
    public ReadOnlySpan<double> Row(int row, double[] buffer)
    {
        if (!IsPlain)
        {
            for (int column = 0; column < buffer.Length; column++)
            {
                buffer[column] = this[row, column];
            }

            return buffer;
        }

        ReadOnlySpan<double> whole = Table.Values.Slice(StartOf(row), _tableWidth);
        if (_columns is not { } columns)
        {
            return whole;
        }

        for (int column = 0; column < columns.Length; column++)
        {
            buffer[column] = whole[columns[column]];
        }

        return buffer;
    }

    private int StartOf(int row) => (_rows is null ? row : _rows[row]) * _tableWidth;

    private int OffsetOf(int column) => _columns is null ? column : _columns[column];

    private static int[] InTable(int[] lines, int[]? chosen)
    {
        var inTable = new int[lines.Length];
        for (int line = 0; line < lines.Length; line++)
        {
            inTable[line] = chosen is null ? lines[line] : chosen[lines[line]];
        }

        return inTable;
    }
}
