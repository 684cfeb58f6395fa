using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;

namespace SolidTP.Plugins.Network.Simplex;

/// <summary>Saves a tree and its short list as a <see cref="Basis"/>, and rebuilds them for data that may have changed.</summary>
internal readonly struct BasisStore<T>(FlowNetwork<T> network, SpanningTree<T> tree, ShortList<T> list)
    where T : struct, IWhole<T>
{
    public Basis Save()
    {
        var arcs = new int[list.Count];
        var full = new bool[list.Count];
        for (int place = 0; place < arcs.Length; place++)
        {
            arcs[place] = list.Arcs[place].Id;
            full[place] = list.Arcs[place].IsFull;
        }

        var treeArcs = new int[network.NodeCount];
        var potentials = new double[network.NodeCount];
        for (int node = 0; node < treeArcs.Length; node++)
        {
            treeArcs[node] = tree.Links[node].Arc;
            potentials[node] = network.Transport.Costs.ToDouble(tree.Potentials[node]);
        }

        return new Basis(network.Origins, network.Destinations, arcs, full, tree.TopDown(), treeArcs, potentials);
    }

    /// <summary>
    /// Fills the empty tree and list. Flows follow from the leaves up. Where an arc is gone, or cannot carry what its subtree
    /// needs, the subtree hangs from the root instead, and the simplex then mends the imbalance as it does from cold.
    /// </summary>
    public void Restore(Basis basis)
    {
        T[] excesses = network.Excesses();
        int[] places = RestoreList(basis, excesses);
        for (int rank = basis.TopDown.Length - 1; rank >= 0; rank--)
        {
            int node = basis.TopDown[rank];
            int place = basis.TreeArcs[node] < 0 ? -1 : places[basis.TreeArcs[node]];
            if (place < 0 || !TryLink(node, place, excesses))
            {
                T excess = excesses[node];
                tree.Parents[node] = tree.Root;
                tree.Links[node] = excess < default(T)
                    ? new(SpanningTree<T>.Artificial, -excess, network.Unlimited)
                    : new(SpanningTree<T>.Artificial, network.Unlimited, excess);
            }
        }

        int startingBits = network.Transport.CostBits - 3;
        foreach (int node in basis.TopDown)
        {
            int parent = tree.Parents[node];
            if (parent == tree.Root)
            {
                tree.Potentials[node] = network.Transport.Costs.Approximate<T>(basis.Potentials[node], startingBits);
                tree.Starved[node] = excesses[node] < default(T) ? (byte)1 : (byte)0;
            }
            else
            {
                Step<T> step = list.Steps[tree.Links[node].Arc];
                tree.Potentials[node] = tree.Potentials[parent] + (step.Head == node ? step.Cost : -step.Cost);
                tree.Starved[node] = tree.Starved[parent];
            }
        }

        tree.Arrange(basis.TopDown);
    }

    /// <summary>Lists the saved arcs that are still open, and all open rims. Returns the new place of each saved arc, or -1.</summary>
    private int[] RestoreList(Basis basis, T[] excesses)
    {
        var places = new int[basis.Arcs.Length];
        for (int saved = 0; saved < places.Length; saved++)
        {
            places[saved] = list.TryAdd(basis.Arcs[saved], network.CostOf(basis.Arcs[saved])) ? list.Count - 1 : -1;
            if (places[saved] >= 0 && basis.Full[saved])
            {
                TryFill(places[saved], excesses);
            }
        }

        for (int rim = network.CellCount; rim < network.ArcCount; rim++)
        {
            // A rim that was not saved starts at the limit that the potentials favour.
            if (list.TryAdd(rim, 0) && list.Steps[list.Count - 1] is var step && basis.Potentials[step.Tail] < basis.Potentials[step.Head])
            {
                TryFill(list.Count - 1, excesses);
            }
        }

        return places;
    }

    /// <summary>Passes a node's excess to its parent if the tree stays strongly feasible; else leaves the arc at a bound.</summary>
    private bool TryLink(int node, int place, T[] excesses)
    {
        Step<T> step = list.Steps[place];
        T capacity = list.CapacityAt(place);
        bool pointsUp = step.Tail == node;
        T roomUp = pointsUp ? capacity - excesses[node] : -excesses[node];
        bool canRise = roomUp > default(T);
        if (canRise && !(roomUp > capacity))
        {
            int parent = pointsUp ? step.Head : step.Tail;
            tree.Parents[node] = parent;
            tree.Links[node] = new(place, roomUp, capacity - roomUp);
            list.Arcs[place].InTree = true;
            excesses[parent] += excesses[node];
            return true;
        }

        if (canRise != pointsUp)
        {
            Fill(place, excesses);
        }

        return false;
    }

    private void TryFill(int place, T[] excesses)
    {
        if (list.CapacityAt(place) < network.Unlimited)
        {
            Fill(place, excesses);
        }
    }

    private void Fill(int place, T[] excesses)
    {
        excesses[list.Steps[place].Tail] -= list.CapacityAt(place);
        excesses[list.Steps[place].Head] += list.CapacityAt(place);
        list.Reverse(place);
    }
}
