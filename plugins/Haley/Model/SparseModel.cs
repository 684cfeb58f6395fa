namespace SolidTP.Plugins.Haley;

/// <summary>
/// A problem or a linear model in the one form that the method needs: minimise Σ cost·x, where each row says
/// Σ weight·cell − sum = 0. The variables are the cells and then the rows' sums, so a ranged rim is a variable with two
/// bounds like any other, and the reduced cost of a sum is its row's potential.
/// </summary>
internal sealed class SparseModel
{
    private readonly SparseMatrix _rows;
    private readonly SparseMatrix _columns;
    private readonly bool[] _isWhole;

    private SparseModel(int cellCount, IReadOnlyList<Term>[] rows)
    {
        (CellCount, RowCount, VariableCount) = (cellCount, rows.Length, cellCount + rows.Length);
        Cost = new double[VariableCount];
        Limits = new Limits(new double[VariableCount], new double[VariableCount]);
        _isWhole = new bool[VariableCount];
        _rows = Pack(rows, cellCount);
        _columns = _rows.Transpose(VariableCount);
    }

    public int CellCount { get; }

    public int RowCount { get; }

    public int VariableCount { get; }

    /// <summary>The number of cells whose amount must be whole.</summary>
    public int WholeCount => _isWhole.AsSpan().Count(true);

    /// <summary>The cost of each variable; 0 for a sum.</summary>
    public double[] Cost { get; private set; }

    public Limits Limits { get; }

    public static SparseModel From(Problem problem)
    {
        var rows = new IReadOnlyList<Term>[problem.RowCount];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = problem.TermsOf(row);
        }

        var model = new SparseModel(problem.CellCount, rows);
        var (cost, lower, upper) = (problem.Cost, problem.Lower, problem.Upper);
        for (int cell = 0; cell < model.CellCount; cell++)
        {
            bool isOpen = double.IsFinite(cost[cell]);
            model.Define(cell, new Variable(isOpen ? cost[cell] : 0, lower[cell], isOpen ? upper[cell] : 0, problem.WholeAmounts));
        }

        for (int row = 0; row < rows.Length; row++)
        {
            var (min, max) = problem.LimitsOf(row);
            model.Define(model.SumOf(row), new Variable(0, min, max, IsWhole: false));
        }

        return model;
    }

    public static SparseModel From(LinearModel linear)
    {
        var rows = new IReadOnlyList<Term>[linear.Rows.Count];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = linear.Rows[row].Terms;
        }

        var model = new SparseModel(linear.Variables.Count, rows);
        for (int cell = 0; cell < model.CellCount; cell++)
        {
            // Bounds with no whole number between them stay as they are, for the search to find that out.
            var variable = linear.Variables[cell];
            var rounded = variable with { Lower = Tolerance.Ceiling(variable.Lower), Upper = Tolerance.Floor(variable.Upper) };
            model.Define(cell, variable.IsWhole && rounded.Lower <= rounded.Upper ? rounded : variable);
        }

        for (int row = 0; row < rows.Length; row++)
        {
            model.Define(model.SumOf(row), new Variable(0, linear.Rows[row].Min, linear.Rows[row].Max, IsWhole: false));
        }

        return model;
    }

    /// <summary>The variable that holds a row's sum.</summary>
    public int SumOf(int row) => CellCount + row;

    public bool IsWhole(int variable) => _isWhole[variable];

    /// <summary>The rows that a variable appears in.</summary>
    public ReadOnlySpan<Entry> Column(int variable) => _columns[variable];

    /// <summary>The variables of a row: its cells, and last its sum with the weight −1.</summary>
    public ReadOnlySpan<Entry> Row(int row) => _rows[row];

    /// <summary>The cells of a row.</summary>
    public ReadOnlySpan<Entry> CellsOf(int row) => _rows[row][..^1];

    /// <summary>This model with every cost zero, which asks only whether a plan exists.</summary>
    public SparseModel WithoutCosts()
    {
        var copy = (SparseModel)MemberwiseClone();
        copy.Cost = new double[VariableCount];
        return copy;
    }

    private static SparseMatrix Pack(IReadOnlyList<Term>[] rows, int cellCount)
    {
        int capacity = rows.Length;
        foreach (var row in rows)
        {
            capacity += row.Count;
        }

        int[] starts = new int[rows.Length + 1];
        var entries = new Entry[capacity];
        int count = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            for (int place = 0; place < rows[row].Count; place++)
            {
                var term = rows[row][place];
                if (term.Weight != 0)
                {
                    entries[count++] = new Entry(term.Cell, term.Weight);
                }
            }

            entries[count++] = new Entry(cellCount + row, -1);
            starts[row + 1] = count;
        }

        return new SparseMatrix(starts, entries);
    }

    private void Define(int index, Variable variable) =>
        (Cost[index], Limits.Lower[index], Limits.Upper[index], _isWhole[index]) = variable;
}
