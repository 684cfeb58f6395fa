using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Answers;

/// <summary>
/// Seven supplies of 1/7 and three demands of 1/3, written as decimals, do not balance exactly. Such a shortage is closed by
/// widening the largest rims of its cut, each at most once and well within the checker's tolerance. Whole data never move.
/// </summary>
internal sealed class RoundingGap<T>(FlowNetwork<T> network)
    where T : struct, IWhole<T>
{
    private const double Share = Tolerance.Relative / 2;

    // Less than 1, so that a whole limit never becomes another whole number.
    private const double MostWidening = 0.25;

    private readonly HashSet<int> _widened = [];

    /// <summary>Widens rims by the tree's shortage, if they can take it.</summary>
    public bool TryClose(SpanningTree<T> tree)
    {
        Transport transport = network.Transport;
        var proofs = new Proofs<T>(network, tree);
        double SizeOf(int rim) => Math.Abs(proofs.SideInCut(rim) > 0 ? transport.MinOf(rim) : transport.MaxOf(rim));
        T shortage = ShortageOf(tree);
        var cut = Enumerable.Range(0, transport.RimCount).Where(rim => proofs.SideInCut(rim) != 0 && !_widened.Contains(rim));
        foreach (int rim in cut.OrderByDescending(SizeOf))
        {
            T room = transport.Amounts.UnitsWithin<T>(Math.Min(MostWidening, Share * SizeOf(rim)));
            T widening = room < shortage ? room : shortage;
            network.Widen(rim, proofs.SideInCut(rim), widening);
            _widened.Add(rim);
            shortage -= widening;
            if (!(shortage > default(T)))
            {
                return true;
            }
        }

        return false;
    }

    private static T ShortageOf(SpanningTree<T> tree)
    {
        T shortage = default;
        for (int node = 0; node < tree.Root; node++)
        {
            if (tree.Links[node].Parent == tree.Root && tree.Starved[node] > 0)
            {
                shortage += tree.Links[node].RoomUp;
            }
        }

        return shortage;
    }
}
