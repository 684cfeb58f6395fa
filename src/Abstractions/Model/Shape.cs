namespace SolidTP;

/// <summary>The sizes of an array. Cells are numbered from 0 in row-major order: the last axis runs fastest.</summary>
public sealed class Shape
{
    /// <summary>The most cells that a problem may have.</summary>
    public const int MaxCells = 100_000_000;

    /// <summary>The most axes that a problem may have.</summary>
    public const int MaxAxes = 16;

    private readonly int[] _sizes;
    private readonly int[] _strides;

    /// <summary>Makes a shape. With no sizes it has one cell.</summary>
    /// <exception cref="InputException">It would pass <see cref="MaxCells"/> or <see cref="MaxAxes"/>.</exception>
    public Shape(params IEnumerable<int> sizes)
    {
        _sizes = [.. sizes];
        if (_sizes.Length > MaxAxes)
        {
            throw new InputException($"There are {_sizes.Length} axes; the limit is {MaxAxes}.");
        }

        _strides = new int[_sizes.Length];
        long count = 1;
        for (int axis = _sizes.Length - 1; axis >= 0; axis--)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(_sizes[axis], nameof(sizes));
            _strides[axis] = (int)count;
            count *= _sizes[axis];
            if (count > MaxCells)
            {
                throw new InputException($"{this} is too many cells; the limit is 100 million.");
            }
        }

        CellCount = (int)count;
    }

    /// <summary>The size of each axis.</summary>
    public ReadOnlySpan<int> Sizes => _sizes;

    /// <summary>For each axis, how far the cell number moves with one step along it.</summary>
    public ReadOnlySpan<int> Strides => _strides;

    /// <summary>The product of the sizes.</summary>
    public int CellCount { get; }

    /// <summary>The number of the cell with the given position on each axis.</summary>
    public int CellAt(params ReadOnlySpan<int> positions)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(positions.Length, _sizes.Length, nameof(positions));
        int cell = 0;
        for (int axis = 0; axis < _sizes.Length; axis++)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)positions[axis], (uint)_sizes[axis], nameof(positions));
            cell += positions[axis] * _strides[axis];
        }

        return cell;
    }

    /// <summary>The position of a cell on one axis.</summary>
    public int PositionOf(int cell, int axis) => cell / _strides[axis] % _sizes[axis];

    /// <summary>The position of a cell on every axis.</summary>
    public int[] PositionsOf(int cell)
    {
        int[] positions = new int[_sizes.Length];
        for (int axis = 0; axis < positions.Length; axis++)
        {
            positions[axis] = PositionOf(cell, axis);
        }

        return positions;
    }

    /// <summary>Groups the cells that agree on the given axes. With none, all cells are one group.</summary>
    public Grouping GroupBy(params IEnumerable<int> axes) => new(this, [.. axes]);

    /// <summary>The sizes, as "3×4×3".</summary>
    public override string ToString() => string.Join('×', _sizes);
}
