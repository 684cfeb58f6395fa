namespace SolidTP.Plugins.Network.Starting;

/// <summary>
/// Gathers rows, or columns, in groups of four whose <see cref="Profiles"/> are alike. The lines are halved again and again,
/// each time across the direction between two of them that lie far apart.
/// </summary>
internal sealed class LineGroups
{
    public const int Size = 4;

    // The lines among which two far ones are sought.
    private const int Tried = 16;

    private readonly Profiles _profiles;
    private readonly int[] _lines;
    private readonly float[] _keys;

    // The places in _lines, group after group.
    private readonly int[] _order;

    public LineGroups(int[] lines, Profiles profiles)
    {
        _lines = lines;
        _profiles = profiles;
        _keys = new float[lines.Length];
        _order = new int[lines.Length];
        for (int place = 0; place < lines.Length; place++)
        {
            _order[place] = place;
        }

        Split(0, lines.Length);
    }

    /// <summary>Writes each line's group, and returns the line that leads each group. The leaders are in rising order.</summary>
    public int[] Number(int[] groupOf)
    {
        var leaders = new int[(_lines.Length + Size - 1) / Size];

        // For a leader, one more than the start of its group.
        var groupLedBy = new int[_lines.Length];
        for (int start = 0; start < _order.Length; start += Size)
        {
            groupLedBy[MostCentral(start, Math.Min(start + Size, _order.Length))] = start + 1;
        }

        for (int place = 0, group = 0; place < _lines.Length; place++)
        {
            if (groupLedBy[place] - 1 is >= 0 and var start)
            {
                for (int member = start; member < Math.Min(start + Size, _order.Length); member++)
                {
                    groupOf[_lines[_order[member]]] = group;
                }

                leaders[group++] = _lines[place];
            }
        }

        return leaders;
    }

    private int MostCentral(int start, int end)
    {
        int central = _order[start];
        float least = float.PositiveInfinity;
        for (int one = start; one < end; one++)
        {
            float sum = 0;
            for (int other = start; other < end; other++)
            {
                sum += _profiles.SquaredDistance(_order[one], _order[other]);
            }

            if (sum < least)
            {
                least = sum;
                central = _order[one];
            }
        }

        return central;
    }

    private void Split(int start, int end)
    {
        if (end - start <= Size)
        {
            return;
        }

        int one = FarFrom(_order[start], start, end);
        int other = FarFrom(one, start, end);
        for (int place = start; place < end; place++)
        {
            _keys[place] = _profiles.Along(_order[place], one, other);
        }

        int middle = start + (end - start + Size - 1) / Size / 2 * Size;
        Partition(start, end, middle);
        Split(start, middle);
        Split(middle, end);
    }

    private int FarFrom(int from, int start, int end)
    {
        int farthest = from;
        float greatest = 0;
        for (int place = start, step = 1 + (end - start - 1) / Tried; place < end; place += step)
        {
            float distance = _profiles.SquaredDistance(from, _order[place]);
            if (distance > greatest)
            {
                greatest = distance;
                farthest = _order[place];
            }
        }

        return farthest;
    }

    /// <summary>Quickselect: afterwards no key before the middle is above one from there on.</summary>
    private void Partition(int start, int end, int middle)
    {
        while (start < middle && middle < end)
        {
            float pivot = _keys[middle];
            int below = GatherBelow(pivot, start, end);

            // If the pivot is the least key, it and its equals are in their places.
            below = below > start ? below : Math.Min(middle, GatherBelow(MathF.BitIncrement(pivot), start, end));
            (start, end) = below <= middle ? (below, end) : (start, below);
        }
    }

    /// <summary>Brings the keys below a limit to the front, with no branch that depends on them, and returns where they end.</summary>
    private int GatherBelow(float limit, int start, int end)
    {
        float[] keys = _keys;
        int[] order = _order;
        for (int place = start; place < end; place++)
        {
            float key = keys[place];
            (keys[place], keys[start]) = (keys[start], key);
            (order[place], order[start]) = (order[start], order[place]);
            start += key < limit ? 1 : 0;
        }

        return start;
    }
}
