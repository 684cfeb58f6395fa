using System.Runtime.CompilerServices;

namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// A basic plan of a network, as flows and a spanning forest. It keeps parents alone, no depths or potentials, so that
/// pricing a pivot, charges included, and making it both cost one walk round the loop.
/// </summary>
internal sealed class SpanningTree
{
    private const int None = -1;

    private readonly Arc[] _arcs;
    private readonly bool[] _isBasic;
    private readonly int[] _parent;
    private readonly int[] _parentArc;

    // _visit[node] == _visits marks the path from the last pivot's first node to its root.
    private readonly long[] _visit;

    // Flows that differ by no more than this are equal; 0 when all are whole.
    private readonly double _noise;
    private long _visits;

    public SpanningTree(Arc[] arcs, int nodeCount, double noise)
    {
        (_arcs, _noise) = (arcs, noise);
        _isBasic = new bool[arcs.Length];
        _parent = new int[nodeCount];
        _parentArc = new int[nodeCount];
        _visit = new long[nodeCount];
        Array.Fill(_parent, None);

        // Arcs strictly between their limits go first. One that still stays outside is simply free to enter either way.
        bool IsAtLimit(int arc) => arcs[arc].Flow <= arcs[arc].Lower || arcs[arc].Flow >= arcs[arc].Upper;
        foreach (int arc in Enumerable.Range(0, arcs.Length).OrderBy(IsAtLimit))
        {
            int root = RootOf(arcs[arc].Tail);
            if (root != RootOf(arcs[arc].Head))
            {
                Hang(arcs[arc].Tail, root, arcs[arc].Head, arc);
            }
        }
    }

    public Arc[] Arcs => _arcs;

    public bool IsBasic(int arc) => _isBasic[arc];

    /// <summary>Σ cost·flow plus the charges of the used arcs.</summary>
    public double Value()
    {
        double value = 0;
        foreach (ref readonly var arc in _arcs.AsSpan())
        {
            value += arc.Flow > 0 ? (arc.Cost * arc.Flow) + arc.Charge : 0;
        }

        return value;
    }

    /// <summary>Finds the loop of an arc that is not basic, the longest step round it, and what that step would cost.</summary>
    /// <param name="entering">The arc.</param>
    /// <param name="coins">Random bits, which break ties.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TreePivot Price(int entering, uint coins)
    {
        var (arcs, parent, parentArc, visit) = (_arcs, _parent, _parentArc, _visit);
        ref readonly var arc = ref arcs[entering];
        bool rises = arc.Flow <= arc.Lower || (arc.Flow < arc.Upper && (coins & 1) == 0);
        var (from, to) = rises ? (arc.Tail, arc.Head) : (arc.Head, arc.Tail);
        long visits = ++_visits;
        for (int node = from; node != None; node = parent[node])
        {
            visit[node] = visits;
        }

        LoopSums sums = new() { Step = double.PositiveInfinity, Coins = coins };
        sums.Add(arc, rises, None, _noise);
        int apex = to;
        for (; visit[apex] != visits; apex = parent[apex])
        {
            sums.Add(arcs[parentArc[apex]], arcs[parentArc[apex]].Tail == apex, apex, _noise);
        }

        for (int node = from; node != apex; node = parent[node])
        {
            sums.Add(arcs[parentArc[node]], arcs[parentArc[node]].Head == node, node, _noise);
        }

        bool moves = sums.Step > _noise;
        double change = moves ? (sums.UnitCost * sums.Step) + sums.Opened - sums.Closed : 0;
        return new TreePivot(entering, from, to, apex, sums.Blocker, moves ? sums.Step : 0, change);
    }

    /// <summary>The charge of the arc that a pivot takes out of the tree.</summary>
    public double LeavingCharge(in TreePivot pivot) => _arcs[pivot.Blocker == None ? pivot.Entering : _parentArc[pivot.Blocker]].Charge;

    /// <summary>Makes the pivot that was priced last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(in TreePivot pivot)
    {
        if (pivot.Step > 0)
        {
            Send(ref _arcs[pivot.Entering], pivot.From, pivot.Step);
            for (int node = pivot.To; node != pivot.Apex; node = _parent[node])
            {
                Send(ref _arcs[_parentArc[node]], node, pivot.Step);
            }

            for (int node = pivot.From; node != pivot.Apex; node = _parent[node])
            {
                Send(ref _arcs[_parentArc[node]], _parent[node], pivot.Step);
            }
        }

        if (pivot.Blocker != None)
        {
            _isBasic[_parentArc[pivot.Blocker]] = false;
            bool cutsOffFrom = _visit[pivot.Blocker] == _visits;
            Hang(cutsOffFrom ? pivot.From : pivot.To, pivot.Blocker, cutsOffFrom ? pivot.To : pivot.From, pivot.Entering);
        }
    }

    private void Send(ref Arc arc, int from, double step)
    {
        double flow = arc.Tail == from ? arc.Flow + step : arc.Flow - step;
        arc.Flow = flow - arc.Lower <= _noise ? arc.Lower : arc.Upper - flow <= _noise ? arc.Upper : flow;
    }

    /// <summary>Hangs the subtree whose top is <paramref name="top"/> by one of its nodes from another node, through an arc.</summary>
    private void Hang(int node, int top, int parent, int arc)
    {
        _isBasic[arc] = true;
        while (parent != top)
        {
            (_parent[node], _parentArc[node], parent, arc, node) = (parent, arc, node, _parentArc[node], _parent[node]);
        }
    }

    private int RootOf(int node)
    {
        while (_parent[node] != None)
        {
            node = _parent[node];
        }

        return node;
    }

    private struct LoopSums
    {
        public double Step;
        public double UnitCost;
        public double Opened;
        public double Closed;
        public int Blocker;
        public uint Coins;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Arc arc, bool rises, int node, double noise)
        {
            double room;
            if (rises)
            {
                UnitCost += arc.Cost;
                Opened += arc.Flow == 0 ? arc.Charge : 0;
                room = arc.Upper - arc.Flow;
            }
            else
            {
                UnitCost -= arc.Cost;
                room = arc.Flow - arc.Lower;
            }

            if (room <= Step + noise)
            {
                double saved = !rises && arc.Lower == 0 ? arc.Charge : 0;
                bool isTie = room >= Step - noise;
                Coins >>= 1;
                Closed = isTie ? Closed + saved : saved;
                Blocker = isTie && (Coins & 1) == 0 ? Blocker : node;
                Step = room < Step ? room : Step;
            }
        }
    }
}

/// <summary>A step round the loop that an arc closes: through the arc, and back through the tree.</summary>
/// <param name="Entering">The arc.</param>
/// <param name="From">The node where flow enters it.</param>
/// <param name="To">The node where flow leaves it.</param>
/// <param name="Apex">The loop's node that is nearest the root.</param>
/// <param name="Blocker">The node whose arc to its parent leaves the tree; −1 if the entering arc only goes to its other limit.</param>
/// <param name="Step">The amount that moves, which may be 0 or +∞.</param>
/// <param name="Change">The change in costs and charges.</param>
internal readonly record struct TreePivot(int Entering, int From, int To, int Apex, int Blocker, double Step, double Change);
