namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>Rows or columns, in linked lists by their number of entries.</summary>
internal sealed class CountBuckets(int size)
{
    private readonly int[] _first = new int[size + 2];
    private readonly int[] _next = new int[size];
    private readonly int[] _previous = new int[size];

    public void Clear() => Array.Fill(_first, -1);

    /// <summary>The first item with this count, or -1.</summary>
    public int First(int count) => _first[count];

    public int Next(int item) => _next[item];

    public void Insert(int item, int count)
    {
        int head = _first[count];
        _next[item] = head;
        _previous[item] = -1;
        _first[count] = item;
        if (head >= 0)
        {
            _previous[head] = item;
        }
    }

    public void Remove(int item, int count)
    {
        int next = _next[item];
        int previous = _previous[item];
        if (previous >= 0)
        {
            _next[previous] = next;
        }
        else
        {
            _first[count] = next;
        }

        if (next >= 0)
        {
            _previous[next] = previous;
        }
    }
}
