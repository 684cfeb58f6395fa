namespace SolidTP.Plugins.Network.Pricing;

/// <summary>For each line (a row or a column), the few cells of least key that it has been offered; of equal ones, the first.</summary>
internal sealed class BestCells(int lines)
{
    private Candidate[] _best = new Candidate[1];
    private int _each;
    private double _limit;

    /// <summary>The key that each line's next cell must beat.</summary>
    public double[] Bars { get; } = new double[lines];

    /// <summary>The number of places, over all lines. A scan often finds nothing, so there are none until it does.</summary>
    public int Count { get; private set; }

    /// <summary>What a place holds. Its cell is -1 if it is empty.</summary>
    public ref readonly Candidate this[int place] => ref _best[place];

    /// <summary>Empties the lines. Each will keep up to <paramref name="each"/> cells with keys below the limit.</summary>
    public void Reset(int each, double limit)
    {
        _each = each;
        _limit = limit;
        Count = 0;
        for (int line = 0; line < lines; line++)
        {
            Bars[line] = each > 0 ? limit : double.NegativeInfinity;
        }
    }

    /// <summary>Makes the places, unless that has been done since the reset.</summary>
    public void Open()
    {
        if (Count == 0)
        {
            Count = lines * _each;
            _best = _best.Length < Count ? new Candidate[Count] : _best;
            for (int place = 0; place < Count; place++)
            {
                _best[place] = new(double.PositiveInfinity, 0, -1, 0);
            }
        }
    }

    /// <summary>The greatest finite bar, or infinity if no line is full.</summary>
    public double HighestBar()
    {
        double highest = double.NegativeInfinity;
        foreach (double bar in Bars)
        {
            highest = bar > highest && bar <= double.MaxValue ? bar : highest;
        }

        return double.IsFinite(highest) ? highest : double.PositiveInfinity;
    }

    /// <summary>From now on, takes no cell whose key is above a limit.</summary>
    public void Restrict(double limit)
    {
        _limit = Math.BitIncrement(limit);
        for (int line = 0; line < lines; line++)
        {
            Bars[line] = Bars[line] < _limit ? Bars[line] : _limit;
        }
    }

    /// <summary>Keeps a cell whose key is below its line's bar.</summary>
    public void Keep(int line, in Candidate offered)
    {
        if (Count == 0)
        {
            Open();
        }

        Candidate[] best = _best;
        int first = line * _each;
        int last = first + _each - 1;
        int place = last;
        for (; place > first && best[place - 1].Key > offered.Key; place--)
        {
            best[place] = best[place - 1];
        }

        best[place] = offered;
        Bars[line] = best[last].Key < _limit ? best[last].Key : _limit;
    }

    /// <summary>
    /// Takes in another's cells for the same lines. Ties go to the earlier turn, so the outcome is that of offering all cells
    /// to one, however they were shared out.
    /// </summary>
    public void Merge(BestCells other)
    {
        Open();
        for (int first = 0; first < other.Count; first += _each)
        {
            for (int theirs = first; theirs < first + _each && other._best[theirs].Cell >= 0; theirs++)
            {
                Candidate offered = other._best[theirs];
                for (int place = first; place < first + _each; place++)
                {
                    if (offered.Key < _best[place].Key || (offered.Key == _best[place].Key && offered.Turn < _best[place].Turn))
                    {
                        (_best[place], offered) = (offered, _best[place]);
                    }
                }
            }
        }
    }
}

/// <summary>A cell, and the turn at which a scan read its row. The cost comes too, as it leaves the cache during the scan.</summary>
internal readonly record struct Candidate(double Key, double Cost, int Cell, int Turn);
