using System.Runtime.CompilerServices;
using SolidTP.Plugins.Network.Numbers;

namespace SolidTP.Plugins.Network.Simplex;

/// <summary>
/// The basis: a tree on the network's nodes and one more, the root. The root's children hang by artificial arcs, which carry
/// what their subtree has too much or too little of. The tree stays strongly feasible (every node can send flow up to the
/// root), so degenerate pivots cannot cycle.
/// </summary>
internal sealed class SpanningTree<T>
    where T : struct, IWhole<T>
{
    public const int Artificial = -1;

    private readonly Preorder _order;
    private readonly Cycle _cycle;

    // The number of nodes in each node's subtree, its top included.
    private readonly int[] _sizes;

    public SpanningTree(int origins, int destinations)
    {
        Root = origins + destinations + 2;
        Parents = new int[Root + 1];
        Parents[Root] = Root;
        Links = new Link<T>[Root + 1];
        Potentials = new T[Root + 1];
        Starved = new byte[Root + 1];
        _sizes = new int[Root + 1];

        // No arc joins two lines of one axis, so a path has another node between any two lines of the longer one.
        int greatestDepth = 2 * (Math.Min(origins, destinations) + 2) + 1;
        _order = new Preorder(Root + 1, greatestDepth);
        _cycle = new Cycle(Parents, greatestDepth);
    }

    public int Root { get; }

    public int[] Parents { get; }

    /// <summary>Each node's link to its parent.</summary>
    public Link<T>[] Links { get; }

    /// <summary>Each node's potential p. An arc's reduced cost, cost + p(tail) - p(head), is zero in the tree.</summary>
    public T[] Potentials { get; }

    /// <summary>1 for a node whose subtree of the root receives too little, else 0.</summary>
    public byte[] Starved { get; }

    /// <summary>The number of starved subtrees. The flow is feasible when it is zero.</summary>
    public int Shortages { get; private set; }

    /// <summary>Completes a tree whose links and starved nodes are set, given its nodes with each after its parent.</summary>
    public void Arrange(int[] topDown)
    {
        // First, how far each node will stand after its parent.
        var places = new int[Root + 1];
        for (int rank = topDown.Length - 1; rank >= 0; rank--)
        {
            int node = topDown[rank];
            places[node] = 1 + _sizes[Parents[node]];
            _sizes[Parents[node]] += ++_sizes[node];
            Shortages += Parents[node] == Root ? Starved[node] : 0;
        }

        _order.Nodes[0] = Root;
        foreach (int node in topDown)
        {
            _order.Nodes[places[node] += places[Parents[node]]] = node;
        }
    }

    /// <summary>The nodes other than the root, each after its parent.</summary>
    public int[] TopDown()
    {
        var order = new int[Root];
        Array.Copy(_order.Nodes, 1, order, 0, Root);
        return order;
    }

    /// <summary>
    /// Finds what limits a flow along an arc from tail to head and back through the tree. Of equal limits, the last one
    /// after the apex is taken, which keeps the tree strongly feasible.
    /// </summary>
    public Bottleneck<T> FindBottleneck(int tail, int head, T capacity)
    {
        _cycle.Trace(tail, head);
        Link<T>[] links = Links;
        T least = capacity;
        int downRank = -1;
        int[] down = _cycle.FromTail.Nodes;
        for (int rank = 0, length = _cycle.FromTail.Length; rank < length; rank++)
        {
            if (links[down[rank]].RoomDown < least)
            {
                least = links[down[rank]].RoomDown;
                downRank = rank;
            }
        }

        int upRank = -1;
        int[] up = _cycle.FromHead.Nodes;
        for (int rank = 0, length = _cycle.FromHead.Length; rank < length; rank++)
        {
            if (!(links[up[rank]].RoomUp > least))
            {
                least = links[up[rank]].RoomUp;
                upRank = rank;
            }
        }

        return upRank >= 0 ? new(least, up[upRank], upRank, false) : new(least, downRank < 0 ? -1 : down[downRank], downRank, true);
    }

    /// <summary>Sends an amount round the last cycle: up from the head to the apex, and down from there to the tail.</summary>
    public void Send(T amount)
    {
        SendUp(_cycle.FromHead, amount);
        SendUp(_cycle.FromTail, -amount);
    }

    /// <summary>
    /// Cuts the link that limits the last cycle, and hangs the subtree below it from a new parent, by the end of the entering arc
    /// that it holds. The potentials in the subtree change by <paramref name="shift"/> against all others.
    /// </summary>
    public void Rehang(in Bottleneck<T> cut, int parent, Link<T> link, T shift)
    {
        Cycle.Path side = cut.OnTailSide ? _cycle.FromTail : _cycle.FromHead;
        int start = _order.PlaceOf(cut.Node);
        int size = _sizes[cut.Node];
        Shortages -= Parents[cut.Node] == Root ? Starved[cut.Node] : 0;
        Relabel(start, size, shift, Starved[parent]);
        _order.Move(start, side.Nodes, cut.Rank, _sizes, parent);
        Resize(side, cut.Rank + 1, -size);
        Resize(cut.OnTailSide ? _cycle.FromHead : _cycle.FromTail, 0, size);

        // The links of the stem, from the new top to the old, turn round.
        for (int rank = 0, above = 0; rank <= cut.Rank; rank++)
        {
            int node = side.Nodes[rank];
            Link<T> old = Links[node];
            Links[node] = link;
            link = new(old.Arc, old.RoomDown, old.RoomUp);
            (Parents[node], parent) = (parent, node);
            (_sizes[node], above) = (size - above, _sizes[node]);
        }
    }

    /// <summary>
    /// Adds an amount to the potential of each starved node, and brings the root's back to zero. Pivots let all potentials drift
    /// together, even round the end of their range, so until then only their differences have a meaning.
    /// </summary>
    public void Level(T addedIfStarved)
    {
        T[] potentials = Potentials;
        T drift = potentials[Root];
        for (int node = 0; node < potentials.Length; node++)
        {
            potentials[node] += addedIfStarved * Starved[node] - drift;
        }
    }

    private void Relabel(int start, int size, T shift, byte starved)
    {
        if (2 * size <= Root)
        {
            Shift(start, start + size, shift);
        }
        else
        {
            Shift(0, start, -shift);
            Shift(start + size, Root + 1, -shift);
        }

        int[] nodes = _order.Nodes;
        byte[] marks = Starved;
        for (int place = marks[nodes[start]] == starved ? start + size : start; place < start + size; place++)
        {
            marks[nodes[place]] = starved;
        }
    }

    // The busiest loop of a long solve, so it is unrolled, and checks no bounds.
    private unsafe void Shift(int start, int end, T shift)
    {
        ref T first = ref Potentials[0];
        fixed (int* nodes = _order.Nodes)
        {
            uint* node = (uint*)nodes + start;
            for (uint* last = (uint*)nodes + end - 3; node < last; node += 4)
            {
                Unsafe.Add(ref first, node[0]) += shift;
                Unsafe.Add(ref first, node[1]) += shift;
                Unsafe.Add(ref first, node[2]) += shift;
                Unsafe.Add(ref first, node[3]) += shift;
            }

            for (; node < nodes + end; node++)
            {
                Unsafe.Add(ref first, *node) += shift;
            }
        }
    }

    private void Resize(Cycle.Path path, int firstRank, int change)
    {
        int[] sizes = _sizes;
        int[] nodes = path.Nodes;
        for (int rank = firstRank, length = path.Length; rank < length; rank++)
        {
            sizes[nodes[rank]] += change;
        }
    }

    private void SendUp(Cycle.Path path, T amount)
    {
        Link<T>[] links = Links;
        int[] nodes = path.Nodes;
        for (int rank = 0, length = path.Length; rank < length; rank++)
        {
            ref Link<T> link = ref links[nodes[rank]];
            link.RoomUp -= amount;
            link.RoomDown += amount;
        }
    }
}

/// <summary>The tree arc above a node, and how much more it can carry towards the parent and away from it.</summary>
internal record struct Link<T>(int Arc, T RoomUp, T RoomDown);

/// <summary>What limits a cycle.</summary>
/// <param name="Amount">The most that the cycle can carry.</param>
/// <param name="Node">The node below the link that limits it, or -1 for the entering arc itself.</param>
/// <param name="Rank">The place of that node on its path.</param>
/// <param name="OnTailSide">Whether that is the path from the arc's tail.</param>
internal readonly record struct Bottleneck<T>(T Amount, int Node, int Rank, bool OnTailSide);
