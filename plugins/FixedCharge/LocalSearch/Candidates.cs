namespace SolidTP.Plugins.FixedCharge;

/// <summary>Chooses the arcs that a search may use, and how often each is tried. Good plans use few but each node's best arcs.</summary>
internal static class Candidates
{
    private const int MostRanks = 30;
    private const int TicketsOfBest = 32;
    private const int TicketsOfUsed = 16;
    private const double Decay = 1.6;
    private const double PartLoad = 0.4;

    /// <returns>The arcs that are kept, and a list of their numbers in which the more promising appear more often.</returns>
    public static (Arc[] Arcs, int[] Tickets) Choose(FlowNetwork network, LinkBounds bounds)
    {
        var arcs = network.Arcs;
        double[] excess = ExcessCosts(network);
        int[] counts = Array.ConvertAll(arcs, arc => arc.Cell < 0 || arc.Flow > 0 ? TicketsOfUsed : 0);
        var around = new List<int>[network.NodeCount];
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            if (arcs[arc].Cell >= 0 && bounds.Cells[arcs[arc].Cell] > 0)
            {
                (around[arcs[arc].Tail] ??= []).Add(arc);
                (around[arcs[arc].Head] ??= []).Add(arc);
            }
        }

        // An arc may be worth having for a part load, where its charge counts most, or for a full one.
        double Load(int arc) => Math.Min(bounds.Cells[arcs[arc].Cell], 1e300);
        foreach (var list in around.Where(list => list is not null))
        {
            Award(list, arc => arcs[arc].Charge + (PartLoad * Load(arc) * excess[arc]), counts, TicketsOfBest);
            Award(list, arc => (arcs[arc].Charge / Load(arc)) + excess[arc], counts, TicketsOfBest / 4);
        }

        int[] kept = [.. Enumerable.Range(0, arcs.Length).Where(arc => counts[arc] > 0)];
        return (Array.ConvertAll(kept, arc => arcs[arc]), [.. kept.SelectMany((arc, place) => Enumerable.Repeat(place, counts[arc]))]);
    }

    private static void Award(List<int> arcs, Func<int, double> score, int[] counts, int ticketsOfBest)
    {
        int[] ranked = [.. arcs];
        Array.Sort(Array.ConvertAll(ranked, arc => score(arc)), ranked);
        for (int rank = 0; rank < Math.Min(ranked.Length, MostRanks); rank++)
        {
            counts[ranked[rank]] += (int)Math.Ceiling(ticketsOfBest * Math.Pow(1 + (rank / 3.0), -Decay));
        }
    }

    /// <summary>Each cell's unit cost, less its origin's least and then its destination's least, which any plan pays.</summary>
    private static double[] ExcessCosts(FlowNetwork network)
    {
        var arcs = network.Arcs;
        double[] excess = Array.ConvertAll(arcs, arc => arc.Cell < 0 ? double.MaxValue : arc.Cost);
        foreach (var endOf in new Func<Arc, int>[] { arc => arc.Tail, arc => arc.Head })
        {
            double[] least = new double[network.NodeCount];
            Array.Fill(least, double.MaxValue);
            for (int arc = 0; arc < arcs.Length; arc++)
            {
                least[endOf(arcs[arc])] = Math.Min(least[endOf(arcs[arc])], excess[arc]);
            }

            for (int arc = 0; arc < arcs.Length; arc++)
            {
                excess[arc] -= arcs[arc].Cell < 0 ? 0 : least[endOf(arcs[arc])];
            }
        }

        return excess;
    }
}
