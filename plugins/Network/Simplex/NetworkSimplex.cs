using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Pricing;

namespace SolidTP.Plugins.Network.Simplex;

/// <summary>
/// The primal network simplex, in rounds: pivot on a short list of arcs, drop its worst cells, and refill it from the whole
/// array. The network must have no ray.
/// </summary>
internal sealed class NetworkSimplex<T>
    where T : struct, IWhole<T>
{
    // With fewer nodes every pivot is cheap, and a limited premium only adds rounds. The same holds once few are starved.
    private const int NodesForPremium = 400;

    private readonly FlowNetwork<T> _network;
    private readonly Premium _premium = new();
    private readonly ListPricer<T> _listPricer;
    private readonly ArrayPricer<T> _arrayPricer;
    private readonly bool _isCold;

    public NetworkSimplex(FlowNetwork<T> network, Basis start, int threads)
    {
        _network = network;
        _isCold = start.Arcs.Length == 0;
        Tree = new SpanningTree<T>(network.Origins, network.Destinations);
        List = new ShortList<T>(network, start.Arcs.Length);
        _listPricer = new ListPricer<T>(Tree, List, _premium, network.Transport.CostBits);
        _arrayPricer = new ArrayPricer<T>(network, Tree, List, _isCold, threads);
        new BasisStore<T>(network, Tree, List).Restore(start);
    }

    public SpanningTree<T> Tree { get; }

    public ShortList<T> List { get; }

    public Basis Save() => new BasisStore<T>(_network, Tree, List).Save();

    /// <summary>Pivots until no arc improves: then the flow is optimal, or none exists if a node is starved. False if cancelled.</summary>
    public bool Run(CancellationToken cancellation)
    {
        int nodes = _network.OpenNodes;
        for (bool first = _isCold; ; first = false)
        {
            // The list's own optimum is not worth reaching while the array may hold better cells, so a round is cut short.
            _listPricer.BeginRound();
            bool settled = PivotUpTo(Math.Max(64, Math.Max(nodes, List.Count / 8)), cancellation);
            _listPricer.EndRound();
            if (cancellation.IsCancellationRequested)
            {
                return false;
            }

            settled &= Tree.Shortages == 0 || _premium.IsUnlimited;
            _premium.EndRound(fewAreStarved: Tree.Shortages < nodes / NodesForPremium);
            if (!_arrayPricer.Refill(_premium) && settled)
            {
                return true;
            }

            if (first && nodes >= NodesForPremium)
            {
                _premium.Start(List.TypicalReducedCost(Tree.Potentials).ToDouble());
            }
        }
    }

    /// <inheritdoc cref="ArrayPricer{T}.PriceClosedLines"/>
    public void PriceClosedLines() => _arrayPricer.PriceClosedLines();

    /// <summary>The flow of a listed arc.</summary>
    public T FlowOf(int place)
    {
        Arc arc = List.Arcs[place];
        if (!arc.InTree)
        {
            return arc.Reversed ? List.CapacityAt(place) : default;
        }

        Step<T> step = List.Steps[place];
        int tail = arc.Reversed ? step.Head : step.Tail;
        int head = arc.Reversed ? step.Tail : step.Head;
        return Tree.Links[tail].Arc == place ? Tree.Links[tail].RoomDown : Tree.Links[head].RoomUp;
    }

    /// <summary>True if the list ran out of improving arcs.</summary>
    private bool PivotUpTo(int pivots, CancellationToken cancellation)
    {
        for (; pivots > 0 && !cancellation.IsCancellationRequested; pivots--)
        {
            int entering = _listPricer.FindEntering();
            if (entering < 0)
            {
                return true;
            }

            Pivot(entering);
        }

        return false;
    }

    private void Pivot(int entering)
    {
        Step<T> step = List.Steps[entering];
        T capacity = List.CapacityAt(entering);
        Bottleneck<T> bottleneck = Tree.FindBottleneck(step.Tail, step.Head, capacity);
        if (bottleneck.Amount > default(T))
        {
            Tree.Send(bottleneck.Amount);
        }

        if (bottleneck.Node < 0)
        {
            List.Reverse(entering);
            return;
        }

        int leaving = Tree.Links[bottleneck.Node].Arc;
        if (leaving != SpanningTree<T>.Artificial)
        {
            // The cycle has used up the arc in its own direction, so from now on the arc can only move against that.
            List.Arcs[leaving].InTree = false;
            if ((List.Steps[leaving].Tail == bottleneck.Node) != bottleneck.OnTailSide)
            {
                List.Reverse(leaving);
            }
        }

        List.Arcs[entering].InTree = true;
        T reduced = step.ReducedCost(Tree.Potentials);
        T left = capacity - bottleneck.Amount;
        if (bottleneck.OnTailSide)
        {
            Tree.Rehang(bottleneck, step.Head, new(entering, left, bottleneck.Amount), -reduced);
        }
        else
        {
            Tree.Rehang(bottleneck, step.Tail, new(entering, bottleneck.Amount, left), reduced);
        }
    }
}
