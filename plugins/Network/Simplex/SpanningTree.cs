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

    // The nodes in preorder, as a ring through the root. A subtree is the run of deeper nodes that follows its top.
    private readonly int[] _next;
    private readonly int[] _previous;
    private readonly int[] _depth;

    public SpanningTree(int nodes)
    {
        Root = nodes;
        _next = new int[nodes + 1];
        _previous = new int[nodes + 1];
        _depth = new int[nodes + 1];
        Links = new Link<T>[nodes + 1];
        Potentials = new T[nodes + 1];
        Starved = new byte[nodes + 1];
        Join(Root, Root);
    }

    public int Root { get; }

    /// <summary>Each node's link to its parent.</summary>
    public Link<T>[] Links { get; }

    /// <summary>Each node's potential p. An arc's reduced cost, cost + p(tail) - p(head), is zero in the tree.</summary>
    public T[] Potentials { get; }

    /// <summary>1 for a node whose subtree of the root receives too little, else 0.</summary>
    public byte[] Starved { get; }

    /// <summary>The number of starved subtrees. The flow is feasible when it is zero.</summary>
    public int Shortages { get; private set; }

    /// <summary>Adds a node whose link is set and whose parent is in the tree already.</summary>
    public void AddLeaf(int node, T potential, bool starved)
    {
        int parent = Links[node].Parent;
        _depth[node] = _depth[parent] + 1;
        Potentials[node] = potential;
        Starved[node] = starved ? (byte)1 : (byte)0;
        Shortages += starved && parent == Root ? 1 : 0;
        Join(node, _next[parent]);
        Join(parent, node);
    }

    /// <summary>The nodes other than the root, each after its parent.</summary>
    public int[] TopDown()
    {
        var order = new int[Root];
        for (int place = 0, node = _next[Root]; node != Root; place++, node = _next[node])
        {
            order[place] = node;
        }

        return order;
    }

    /// <summary>
    /// Finds what limits a flow along an arc from tail to head and back through the tree. Of equal limits, the last one
    /// after the apex is taken, which keeps the tree strongly feasible.
    /// </summary>
    public Cycle<T> FindCycle(int tail, int head, T capacity)
    {
        Link<T>[] links = Links;
        int[] depth = _depth;
        T down = capacity;
        T up = capacity;
        int downBlock = -1;
        int upBlock = -1;
        int excessDepth = depth[tail] - depth[head];
        while (tail != head)
        {
            if (excessDepth > 0)
            {
                ref Link<T> link = ref links[tail];
                if (link.RoomDown < down)
                {
                    down = link.RoomDown;
                    downBlock = tail;
                }

                tail = link.Parent;
                excessDepth--;
            }
            else
            {
                ref Link<T> link = ref links[head];
                if (!(link.RoomUp > up))
                {
                    up = link.RoomUp;
                    upBlock = head;
                }

                head = link.Parent;
                excessDepth++;
            }
        }

        return down < up ? new(tail, down, downBlock, true) : new(tail, up, upBlock, false);
    }

    /// <summary>Sends an amount up from the head to the apex, and down from there to the tail.</summary>
    public void Send(int tail, int head, int apex, T amount)
    {
        SendUp(head, apex, amount);
        SendUp(tail, apex, -amount);
    }

    /// <summary>
    /// Cuts the link above <paramref name="oldTop"/> and hangs its subtree by <paramref name="newTop"/>, one of its nodes,
    /// from a new link. The potentials in the subtree change by <paramref name="shift"/>.
    /// </summary>
    public void Rehang(int oldTop, int newTop, Link<T> link, T shift)
    {
        Shortages -= Links[oldTop].Parent == Root ? Starved[oldTop] : 0;
        int[] next = _next;
        int[] depth = _depth;
        T[] potentials = Potentials;
        byte[] starved = Starved;
        int anchor = link.Parent;
        byte state = starved[anchor];
        int before = _previous[oldTop];

        // Going up the stem from the new top to the old, each stem node is followed in the new preorder by its old
        // descendants less those of the stem node below it, whose run (from 'below' up to 'after') is skipped.
        int last = -1;
        int below = -1;
        int after = -1;
        for (int stem = newTop; below != oldTop;)
        {
            int stemDepth = depth[stem];
            int deeper = depth[link.Parent] + 1 - stemDepth;
            int node = stem;
            if (last >= 0)
            {
                Join(last, stem);
            }

            do
            {
                depth[node] += deeper;
                potentials[node] += shift;
                starved[node] = state;
                last = node;
                node = next[node];
                if (node == below)
                {
                    node = after;
                    Join(last, node);
                }
            }
            while (depth[node] > stemDepth);

            after = node;
            below = stem;
            Link<T> old = Links[stem];
            Links[stem] = link;
            link = new(stem, old.Arc, old.RoomDown, old.RoomUp);
            stem = old.Parent;
        }

        Join(before, after);
        Join(last, next[anchor]);
        Join(anchor, newTop);
    }

    private void SendUp(int node, int apex, T amount)
    {
        Link<T>[] links = Links;
        while (node != apex)
        {
            ref Link<T> link = ref links[node];
            link.RoomUp -= amount;
            link.RoomDown += amount;
            node = link.Parent;
        }
    }

    private void Join(int first, int second)
    {
        _next[first] = second;
        _previous[second] = first;
    }
}

/// <summary>The tree arc above a node, and how much more it can carry towards the parent and away from it.</summary>
internal record struct Link<T>(int Parent, int Arc, T RoomUp, T RoomDown);

/// <summary>
/// The most that a cycle can carry. Blocked is the node below the link that limits it, or -1 for the entering arc itself.
/// </summary>
internal readonly record struct Cycle<T>(int Apex, T Amount, int Blocked, bool OnTailSide);
