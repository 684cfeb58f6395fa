using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SolidTP.Plugins.Haley;

/// <summary>
/// The inverse of a basis, in full: one line for each position of the basis, one entry of a line for each row. At the sizes
/// that the method is for, vector instructions on full lines beat sparse factors, and give exact steepest-edge weights.
/// </summary>
internal sealed class DenseInverse
{
    /// <summary>A multiplier this small is rounding noise.</summary>
    private const double Noise = 1e-13;

    private readonly int _size;
    private readonly double[] _entries;

    // The squared length of each line; NaN until it is asked for.
    private readonly double[] _squaredLengths;

    public DenseInverse(int size)
    {
        _size = size;
        Stride = (size + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        _entries = new double[size * Stride];
        _squaredLengths = new double[size];
    }

    /// <summary>The length of a line, padded with zeros to whole vectors. A vector over the rows must be as long.</summary>
    public int Stride { get; }

    public Span<double> Line(int position) => new(_entries, position * Stride, Stride);

    /// <summary>Becomes the inverse of the basis of all the rows' sums, which is −I.</summary>
    public void Reset()
    {
        Array.Clear(_entries);
        for (int position = 0; position < _size; position++)
        {
            _entries[(position * Stride) + position] = -1;
            _squaredLengths[position] = 1;
        }
    }

    public void CopyFrom(DenseInverse other)
    {
        Array.Copy(other._entries, _entries, _entries.Length);
        Array.Copy(other._squaredLengths, _squaredLengths, _size);
    }

    public double SquaredLength(int position)
    {
        if (double.IsNaN(_squaredLengths[position]))
        {
            _squaredLengths[position] = Dot(position, Line(position));
        }

        return _squaredLengths[position];
    }

    /// <summary>Writes B⁻¹·column into <paramref name="loop"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<Entry> column, double[] loop)
    {
        for (int position = 0; position < loop.Length; position++)
        {
            double sum = 0;
            foreach (var entry in column)
            {
                sum += _entries[(position * Stride) + entry.Index] * entry.Weight;
            }

            loop[position] = Math.Abs(sum) > Noise ? sum : 0;
        }
    }

    /// <summary>
    /// Replaces the basic column at a position by the one whose <see cref="Solve"/> gave <paramref name="loop"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exchange(int position, double[] loop)
    {
        var pivotLine = Line(position);
        for (int row = 0; row < pivotLine.Length; row++)
        {
            pivotLine[row] = Math.Abs(pivotLine[row]) > Noise ? pivotLine[row] / loop[position] : 0;
        }

        for (int other = 0; other < loop.Length; other++)
        {
            if (loop[other] != 0)
            {
                _squaredLengths[other] = double.NaN;
                if (other != position)
                {
                    AddLine(position, -loop[other], Line(other));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLine(int position, double factor, Span<double> target)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(Line(position));
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        for (int block = 0; block < from.Length; block++)
        {
            to[block] += from[block] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Dot(int position, ReadOnlySpan<double> vector)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(Line(position));
        var right = MemoryMarshal.Cast<double, Vector<double>>(vector)[..left.Length];
        var sum = Vector<double>.Zero;
        for (int block = 0; block < left.Length; block++)
        {
            sum += left[block] * right[block];
        }

        return Vector.Sum(sum);
    }
}
