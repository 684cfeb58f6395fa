namespace SolidTP;

/// <summary>The cells of a shape, grouped by their positions on some axes. A margin has one rim for each group.</summary>
public sealed class Grouping
{
    private readonly int[] _by;
    private readonly int[] _strides;

    internal Grouping(Shape cells, int[] by)
    {
        _by = by;
        _strides = new int[cells.Sizes.Length];
        int[] sizes = new int[by.Length];
        for (int kept = 0; kept < by.Length; kept++)
        {
            if ((uint)by[kept] >= (uint)_strides.Length || Array.IndexOf(by, by[kept]) != kept)
            {
                throw new InputException($"[{string.Join(", ", by)}] must be different axis numbers from 0 to {_strides.Length - 1}.");
            }

            sizes[kept] = cells.Sizes[by[kept]];
        }

        Cells = cells;
        Groups = new Shape(sizes);
        for (int kept = 0; kept < by.Length; kept++)
        {
            _strides[by[kept]] = Groups.Strides[kept];
        }
    }

    /// <summary>The axes that are kept, in the order that numbers the groups.</summary>
    public IReadOnlyList<int> By => _by;

    /// <summary>The shape whose cells are grouped.</summary>
    public Shape Cells { get; }

    /// <summary>The shape of the kept axes: a group's number is a cell number in it.</summary>
    public Shape Groups { get; }

    /// <summary>The number of groups.</summary>
    public int Count => Groups.CellCount;

    /// <summary>For each axis of <see cref="Cells"/>, how far the group number moves with one step along it; 0 if summed over.</summary>
    public ReadOnlySpan<int> Strides => _strides;

    /// <summary>The group that holds a cell.</summary>
    public int GroupOf(int cell)
    {
        int group = 0;
        foreach (int axis in _by)
        {
            group += Cells.PositionOf(cell, axis) * _strides[axis];
        }

        return group;
    }

    /// <summary>The cells of a group, in rising order.</summary>
    public int[] CellsOf(int group)
    {
        int[] cells = new int[Cells.CellCount / Count];
        for (int kept = 0; kept < _by.Length; kept++)
        {
            cells[0] += Groups.PositionOf(group, kept) * Cells.Strides[_by[kept]];
        }

        // Each summed axis, last first, repeats the cells found so far once for each of its further positions.
        int filled = 1;
        for (int axis = _strides.Length - 1; axis >= 0; axis--)
        {
            int total = _strides[axis] == 0 ? filled * Cells.Sizes[axis] : filled;
            for (int next = filled; next < total; next++)
            {
                cells[next] = cells[next - filled] + Cells.Strides[axis];
            }

            filled = total;
        }

        return cells;
    }

    /// <summary>The sum of a cell table over each group.</summary>
    public double[] Sum(Table table)
    {
        double[] sums = new double[Count];
        for (int cell = 0; cell < Cells.CellCount; cell++)
        {
            sums[GroupOf(cell)] += table[cell];
        }

        return sums;
    }

    /// <summary>The sum of a plan's amounts over each group.</summary>
    public double[] Sum(Plan plan)
    {
        double[] sums = new double[Count];
        foreach (var (cell, amount) in plan)
        {
            sums[GroupOf(cell)] += amount;
        }

        return sums;
    }
}
