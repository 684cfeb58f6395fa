using System.Numerics;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// Chooses the entering arc from the short list, a block at a time. An arc that feeds a starved node from one that is not
/// comes before any other, one in the opposite direction never enters, and the reduced cost decides the rest. This order
/// seeks feasibility first and cost second in a single phase, without putting a price on the artificial arcs.
/// </summary>
internal sealed class ListPricer<T>(SpanningTree<T> tree, ShortList<T> list, int costBits)
    where T : struct, IWhole<T>
{
    private const int Into = 0;
    private const int Within = 1;
    private const int OutOf = 2;

    private readonly T _aboveAll = T.From(BigInteger.One << costBits);

    // The reduced cost to beat for an arc that leads into the starved part, stays on its side, or leads out of it.
    private readonly T[] _bars = new T[3];
    private int _cursor;

    /// <summary>The place of the best arc in the first block that holds an improving one, or -1.</summary>
    public int FindEntering()
    {
        int count = list.Count;
        int block = 8 + (int)Math.Sqrt(count);
        for (int seen = 0; seen < count;)
        {
            int start = _cursor < count ? _cursor : 0;
            _cursor = Math.Min(start + block, count);
            seen += _cursor - start;
            int best = tree.Shortages > 0 ? BestWhileStarved(start, _cursor) : Cheapest(start, _cursor);
            if (best >= 0)
            {
                return best;
            }
        }

        return -1;
    }

    private int Cheapest(int start, int end)
    {
        Step<T>[] steps = list.Steps;
        T[] potentials = tree.Potentials;
        int best = -1;
        T least = default;
        for (int place = start; place < end; place++)
        {
            T reduced = steps[place].ReducedCost(potentials);
            if (reduced < least)
            {
                least = reduced;
                best = place;
            }
        }

        return best;
    }

    private int BestWhileStarved(int start, int end)
    {
        Step<T>[] steps = list.Steps;
        T[] potentials = tree.Potentials;
        byte[] starved = tree.Starved;
        T[] bars = _bars;
        bars[Into] = _aboveAll;
        bars[Within] = default;
        bars[OutOf] = -_aboveAll;
        int best = -1;
        for (int place = start; place < end; place++)
        {
            Step<T> step = steps[place];
            T reduced = step.ReducedCost(potentials);
            int kind = Within + starved[step.Tail] - starved[step.Head];
            if (reduced < bars[kind])
            {
                // Once an arc leads in, no arc within can win.
                bars[Within] = bars[OutOf];
                bars[kind] = reduced;
                best = place;
            }
        }

        return best;
    }
}
