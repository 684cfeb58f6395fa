using System.Runtime.CompilerServices;
using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;

namespace SolidTP.Plugins.Network.Simplex;

/// <summary>The arcs that the simplex pivots on. A cell that is not listed stays at its lower bound.</summary>
/// <remarks>It uses bare arrays because the library's generic code over these structs would be compiled at each start.</remarks>
internal sealed class ShortList<T>
    where T : struct, IWhole<T>
{
    // The idle cells that stay listed, for each line of a square array.
    private const double SparePerLine = 3;
    private const int SampleSize = 64;
    private const int LargestKept = 20_000;

    // The arrays of this thread's last list. Touching fresh memory would be much of the time of a warm solve.
    [ThreadStatic]
    private static Step<T>[]? s_keptSteps;

    [ThreadStatic]
    private static Arc[]? s_keptArcs;

    private readonly FlowNetwork<T> _network;
    private readonly int _spare;
    private readonly ArcSet _listed;

    public ShortList(FlowNetwork<T> network, int savedArcs)
    {
        _network = network;
        _spare = (int)(SparePerLine * 2 * Math.Sqrt((double)network.OpenOrigins * network.OpenDestinations));
        int room = Math.Min(network.ArcCount, savedArcs > 0 ? savedArcs + network.OpenNodes : _spare + 2 * network.OpenNodes);
        Steps = s_keptSteps?.Length >= room ? s_keptSteps : new Step<T>[room];
        Arcs = s_keptArcs?.Length >= room ? s_keptArcs : new Arc[room];
        _listed = new ArcSet(room);
        s_keptSteps = null;
        s_keptArcs = null;
    }

    public int Count { get; private set; }

    /// <summary>Each arc in the one direction that it can move in when out of the tree. Kept apart for the pricing loop.</summary>
    public Step<T>[] Steps { get; private set; }

    public Arc[] Arcs { get; private set; }

    /// <summary>Whether a cell has ever been listed.</summary>
    public bool HasCells { get; private set; }

    public bool Contains(int id) => _listed.Contains(id);

    /// <summary>Adds an arc of a given cost, empty, unless it is listed already or can carry nothing.</summary>
    public bool TryAdd(int id, double cost)
    {
        if (!double.IsFinite(cost) || !(_network.CapacityOf(id) > default(T)))
        {
            return false;
        }

        Step<T> step = _network.StepOf(id, cost);
        if (_network.IsClosed(step.Tail) || _network.IsClosed(step.Head) || !_listed.Add(id))
        {
            return false;
        }

        if (Count == Steps.Length)
        {
            Grow();
        }

        HasCells |= id < _network.CellCount;
        Steps[Count] = step;
        Arcs[Count++] = new(id, Reversed: false, InTree: false);
        return true;
    }

    public T CapacityAt(int place) => _network.CapacityOf(Arcs[place].Id);

    /// <summary>Turns an arc's step round, as when it goes from one of its bounds to the other.</summary>
    public void Reverse(int place)
    {
        Step<T> step = Steps[place];
        Steps[place] = new(step.Head, step.Tail, -step.Cost);
        Arcs[place].Reversed = !Arcs[place].Reversed;
    }

    /// <summary>Drops the idle cells of greatest reduced cost, if there are too many.</summary>
    /// <returns>The number of arcs that had to stay: the rims, the tree and the full cells.</returns>
    public int Trim(SpanningTree<T> tree)
    {
        int idle = CountIdle();
        int needed = Count - idle;
        if (idle > _spare + _spare / 4)
        {
            DropAbove(ReducedCostAtRank(tree.Potentials, _spare, idle), tree, _spare);
        }

        return needed;
    }

    /// <summary>About the median of the idle cells' reduced costs; zero if none is idle.</summary>
    public T TypicalReducedCost(T[] potentials) =>
        CountIdle() is > 0 and var idle ? ReducedCostAtRank(potentials, idle / 2, idle) : default;

    /// <summary>Drops the idle cells, except those so near a tie that other roundings of the costs might bring them in.</summary>
    public void KeepTies(SpanningTree<T> tree) => DropAbove(T.From(tree.Root), tree, mostTies: 0);

    /// <summary>Leaves the arrays to this thread's next list. This one must not be used again.</summary>
    public void Release()
    {
        if (Steps.Length <= LargestKept)
        {
            s_keptSteps = Steps;
            s_keptArcs = Arcs;
        }
    }

    private int CountIdle()
    {
        int idle = 0;
        for (int place = 0; place < Count; place++)
        {
            idle += IsIdle(place) ? 1 : 0;
        }

        return idle;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsIdle(int place) => !(Arcs[place].Reversed | Arcs[place].InTree) & Arcs[place].Id < _network.CellCount;

    /// <summary>Estimates a quantile of the idle cells' reduced costs from evenly spaced ones.</summary>
    private T ReducedCostAtRank(T[] potentials, int rank, int idle)
    {
        var sample = new T[SampleSize];
        int size = 0;
        int gap = idle / SampleSize + 1;
        for (int place = 0, wait = 1; place < Count; place++)
        {
            wait -= IsIdle(place) ? 1 : 0;
            if (wait == 0)
            {
                T reduced = Steps[place].ReducedCost(potentials);
                int slot = size++;
                for (; slot > 0 && sample[slot - 1] > reduced; slot--)
                {
                    sample[slot] = sample[slot - 1];
                }

                sample[slot] = reduced;
                wait = gap;
            }
        }

        return sample[(long)size * rank / idle];
    }

    private void DropAbove(T limit, SpanningTree<T> tree, int mostTies)
    {
        int kept = 0;
        _listed.Clear();
        for (int place = 0; place < Count; place++)
        {
            Step<T> step = Steps[place];
            T reduced = step.ReducedCost(tree.Potentials);
            if (IsIdle(place) && !(reduced < limit) && (reduced > limit || mostTies-- <= 0))
            {
                continue;
            }

            if (Arcs[place].InTree)
            {
                tree.Links[tree.Links[step.Tail].Arc == place ? step.Tail : step.Head].Arc = kept;
            }

            _listed.Add(Arcs[place].Id);
            Steps[kept] = step;
            Arcs[kept++] = Arcs[place];
        }

        Count = kept;
    }

    private void Grow()
    {
        var steps = new Step<T>[2 * Count + 1];
        var arcs = new Arc[steps.Length];
        Array.Copy(Steps, steps, Count);
        Array.Copy(Arcs, arcs, Count);
        Steps = steps;
        Arcs = arcs;
    }
}

/// <summary>A direction in which flow can be added, and the cost of one unit.</summary>
internal readonly record struct Step<T>(int Tail, int Head, T Cost)
    where T : struct, IWhole<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ReducedCost(T[] potentials) => Cost + potentials[Tail] - potentials[Head];
}

/// <summary>A listed arc of the network. It is reversed when its step runs from its head to its tail.</summary>
internal record struct Arc(int Id, bool Reversed, bool InTree)
{
    public readonly bool IsFull => Reversed && !InTree;
}
