using System.Runtime.CompilerServices;

namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>A growing list of sparse vectors, packed end to end.</summary>
internal sealed class SparseMatrix
{
    private int[] _start = new int[16];
    private int[] _index = new int[16];
    private double[] _value = new double[16];

    /// <summary>The number of finished vectors.</summary>
    public int Count { get; private set; }

    public int Entries { get; private set; }

    /// <summary>Vector v holds the entries from Start[v] up to Start[v + 1].</summary>
    public int[] Start => _start;

    public int[] Index => _index;

    public double[] Value => _value;

    /// <summary>Adds an entry to the vector that is being written.</summary>
    public void Add(int index, double value)
    {
        if (Entries == _index.Length)
        {
            Array.Resize(ref _index, 2 * Entries);
            Array.Resize(ref _value, 2 * Entries);
        }

        _index[Entries] = index;
        _value[Entries++] = value;
    }

    public void EndVector()
    {
        if (Count + 2 > _start.Length)
        {
            Array.Resize(ref _start, 2 * _start.Length);
        }

        _start[++Count] = Entries;
    }

    public void Clear()
    {
        Count = 0;
        Entries = 0;
    }

    public int Length(int vector) => _start[vector + 1] - _start[vector];

    public ReadOnlySpan<int> Indices(int vector) => _index.AsSpan(_start[vector], Length(vector));

    public ReadOnlySpan<double> Values(int vector) => _value.AsSpan(_start[vector], Length(vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int vector, double[] dense)
    {
        int[] index = _index;
        double[] value = _value;
        double sum = 0;
        for (int at = _start[vector], end = _start[vector + 1]; at < end; at++)
        {
            sum += value[at] * dense[index[at]];
        }

        return sum;
    }

    public CompensatedSum CompensatedDot(int vector, double[] dense)
    {
        var sum = default(CompensatedSum);
        for (int at = _start[vector]; at < _start[vector + 1]; at++)
        {
            sum.AddProduct(_value[at], dense[_index[at]]);
        }

        return sum;
    }

    /// <summary>dense += factor * vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double[] dense, double factor, int vector)
    {
        int[] index = _index;
        double[] value = _value;
        for (int at = _start[vector], end = _start[vector + 1]; at < end; at++)
        {
            dense[index[at]] += factor * value[at];
        }
    }

    public SparseMatrix Transpose(int dimension)
    {
        int[] start = new int[dimension + 2];
        for (int at = 0; at < Entries; at++)
        {
            start[_index[at] + 2]++;
        }

        for (int vector = 2; vector < start.Length; vector++)
        {
            start[vector] += start[vector - 1];
        }

        int[] index = new int[Entries + 1];
        double[] value = new double[Entries + 1];
        for (int vector = 0; vector < Count; vector++)
        {
            for (int at = _start[vector]; at < _start[vector + 1]; at++)
            {
                int to = start[_index[at] + 1]++;
                index[to] = vector;
                value[to] = _value[at];
            }
        }

        return new SparseMatrix { _start = start, _index = index, _value = value, Count = dimension, Entries = Entries };
    }
}
