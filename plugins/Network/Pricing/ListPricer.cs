using System.Runtime.CompilerServices;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// Chooses the entering arc from the short list, a block at a time, by its reduced cost. An arc that feeds a starved node from
/// one that is not earns the <see cref="Premium"/>, and one in the opposite direction never enters. So feasibility and cost
/// are sought in a single phase.
/// </summary>
/// <remarks>
/// During a round the premium is part of each starved node's potential. A pivot keeps it so by itself, as the subtree that it
/// moves takes both its potentials and its being starved from the new parent.
/// </remarks>
internal sealed class ListPricer<T>(SpanningTree<T> tree, ShortList<T> list, Premium premium, int costBits)
    where T : struct, IWhole<T>
{
    // After so many blocks with no improving arc, a limited premium rises.
    private const int Patience = 10;

    private T _included;
    private int _block;
    private int _cursor;

    public void BeginRound()
    {
        _block = 8 + (int)Math.Sqrt(list.Count);
        Include(premium.ToWhole<T>(costBits));
    }

    public void EndRound() => Include(default);

    /// <summary>The place of the best arc in the first block that holds an improving one, or -1.</summary>
    public int FindEntering()
    {
        int count = list.Count;
        bool isPatient = tree.Shortages == 0 || premium.IsUnlimited;
        while (true)
        {
            for (int seen = 0; seen < count && (isPatient || seen < Patience * _block);)
            {
                int start = _cursor < count ? _cursor : 0;
                _cursor = start + _block < count ? start + _block : count;
                seen += _cursor - start;
                if (Cheapest(start, _cursor) is >= 0 and var best)
                {
                    return best;
                }
            }

            if (isPatient || !premium.TryRaise())
            {
                return -1;
            }

            Include(premium.ToWhole<T>(costBits));
        }
    }

    private void Include(T amount)
    {
        tree.Level(amount - _included);
        _included = amount;
    }

    // A busy loop, in which bounds checks would be a third of the instructions.
    private int Cheapest(int start, int end)
    {
        ref T potentials = ref tree.Potentials[0];
        ref Step<T> step = ref list.Steps[start];
        byte[] starved = tree.Starved;
        int best = -1;
        T least = default;
        for (int place = start; place < end; place++, step = ref Unsafe.Add(ref step, 1))
        {
            T reduced = step.Cost + Unsafe.Add(ref potentials, (uint)step.Tail) - Unsafe.Add(ref potentials, (uint)step.Head);
            if (reduced < least && starved[step.Tail] <= starved[step.Head])
            {
                least = reduced;
                best = place;
            }
        }

        return best;
    }
}
