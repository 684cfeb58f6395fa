namespace SolidTP.Plugins.Network.Pricing;

/// <summary>For each line (a row or a column), the few cells of least key that it has been offered; of equal ones, the first.</summary>
internal sealed class BestCells(int lines)
{
    private double[] _keys = new double[lines];
    private int[] _cells = new int[lines];
    private int _each;

    /// <summary>The key that each line's next cell must beat.</summary>
    public double[] Bars { get; } = new double[lines];

    /// <summary>The number of places, over all lines.</summary>
    public int Count => lines * _each;

    /// <summary>The cell in a place, or -1.</summary>
    public int this[int place] => _cells[place];

    /// <summary>Empties the lines. Each will keep up to <paramref name="each"/> cells with keys below the limit.</summary>
    public void Reset(int each, double limit)
    {
        _each = each;
        if (_keys.Length < Count)
        {
            _keys = new double[Count];
            _cells = new int[Count];
        }

        for (int place = 0; place < Count; place++)
        {
            _keys[place] = limit;
            _cells[place] = -1;
        }

        for (int line = 0; line < lines; line++)
        {
            Bars[line] = limit;
        }
    }

    /// <summary>Keeps a cell whose key is below its line's bar.</summary>
    public void Keep(int line, int cell, double key)
    {
        double[] keys = _keys;
        int[] cells = _cells;
        int first = line * _each;
        int last = first + _each - 1;
        int place = last;
        for (; place > first && keys[place - 1] > key; place--)
        {
            keys[place] = keys[place - 1];
            cells[place] = cells[place - 1];
        }

        keys[place] = key;
        cells[place] = cell;
        Bars[line] = keys[last];
    }

    /// <summary>
    /// Takes in another's cells for the same lines. Ties go to the lower cell, so the outcome is that of offering all cells
    /// to one, in rising order, however they were shared out.
    /// </summary>
    public void Merge(BestCells other)
    {
        for (int first = 0; first < Count; first += _each)
        {
            for (int theirs = first; theirs < first + _each && other._cells[theirs] >= 0; theirs++)
            {
                double key = other._keys[theirs];
                int cell = other._cells[theirs];
                for (int place = first; place < first + _each; place++)
                {
                    if (key < _keys[place] || (key == _keys[place] && cell < _cells[place]))
                    {
                        (_keys[place], key) = (key, _keys[place]);
                        (_cells[place], cell) = (cell, _cells[place]);
                    }
                }
            }
        }
    }
}
