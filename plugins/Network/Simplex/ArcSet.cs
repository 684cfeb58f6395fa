using SolidTP.Plugins.Network.Pricing;

namespace SolidTP.Plugins.Network.Simplex;

/// <summary>
/// A set of arcs' numbers. Unlike a bit for each cell, it stays in the processor's cache however large the table is; unlike a
/// <see cref="HashSet{T}"/>, it takes 6 bytes for an arc, not 16.
/// </summary>
internal sealed class ArcSet(int expected)
{
    // One more than an arc's number, or 0. A third stay empty, so that a search ends soon.
    private int[] _slots = new int[expected + expected / 2 + 2];
    private int _count;

    public bool Contains(int arc) => _slots[SlotOf(arc)] != 0;

    /// <summary>False if the arc was there already.</summary>
    public bool Add(int arc)
    {
        int slot = SlotOf(arc);
        if (_slots[slot] != 0)
        {
            return false;
        }

        _slots[slot] = arc + 1;
        if (3L * ++_count > 2L * _slots.Length)
        {
            Grow();
        }

        return true;
    }

    public void Clear()
    {
        Array.Clear(_slots);
        _count = 0;
    }

    private void Grow()
    {
        int[] old = _slots;
        _slots = new int[2 * old.Length];
        foreach (int entry in old)
        {
            if (entry != 0)
            {
                _slots[SlotOf(entry - 1)] = entry;
            }
        }
    }

    private int SlotOf(int arc)
    {
        int[] slots = _slots;
        int slot = Scatter.Place(arc, slots.Length);
        while (slots[slot] != 0 && slots[slot] != arc + 1)
        {
            slot = Scatter.Next(slot, 1, slots.Length);
        }

        return slot;
    }
}
