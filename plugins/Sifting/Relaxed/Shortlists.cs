namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>For each of some groups, the few cells with the least keys that it was offered.</summary>
internal sealed class Shortlists
{
    // One heap after another, each with its greatest key first. An empty place has the limit for its key, and cell -1.
    private readonly double[] _keys;
    private readonly int[] _cells;
    private readonly int _length;

    public Shortlists(int groups, int length, double limit)
    {
        _length = length;
        _keys = new double[groups * length];
        _cells = new int[groups * length];
        Array.Fill(_keys, limit);
        Array.Fill(_cells, -1);
    }

    /// <summary>The key that a cell must be below to get on a group's list.</summary>
    public double Threshold(int group) => _keys[group * _length];

    public void Offer(int group, double key, int cell)
    {
        if (!(key < Threshold(group)))
        {
            return;
        }

        (double[] keys, int[] cells, int top) = (_keys, _cells, group * _length);
        int place = top;
        for (int child = top + 1; child < top + _length; child = (2 * place) - top + 1)
        {
            child += child + 1 < top + _length && keys[child + 1] > keys[child] ? 1 : 0;
            if (keys[child] <= key)
            {
                break;
            }

            (keys[place], cells[place]) = (keys[child], cells[child]);
            place = child;
        }

        (keys[place], cells[place]) = (key, cell);
    }

    public void Merge(Shortlists other)
    {
        for (int place = 0; place < _keys.Length; place++)
        {
            Offer(place / _length, other._keys[place], other._cells[place]);
        }
    }

    public void CopyCellsTo(List<int> cells)
    {
        for (int place = 0; place < _keys.Length; place++)
        {
            if (_cells[place] >= 0)
            {
                cells.Add(_cells[place]);
            }
        }
    }
}
