using System.Numerics;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Model;

/// <summary>
/// The problem as a circulation in whole units: source → origin → destination → sink → source. The nodes are the origins,
/// the destinations, the source and the sink. The arcs are the cells and then the rims, and none is stored. An arc's flow
/// is what it carries above its lower limit.
/// </summary>
internal sealed class FlowNetwork<T>
    where T : struct, IWhole<T>
{
    // Each rim's limits, less its cells' lower bounds. Where the stated min is missing or implied, the low one is 0.
    private readonly T[] _low;
    private readonly T[] _high;
    private readonly bool[] _minIsImplied;

    public FlowNetwork(Transport transport)
    {
        Transport = transport;
        Origins = transport.Origins.Count;
        Destinations = transport.Destinations.Count;
        CellCount = transport.Cells.Count;
        Unlimited = T.From(BigInteger.One << transport.AmountBits);
        _low = new T[transport.RimCount];
        _high = new T[transport.RimCount];
        _minIsImplied = new bool[transport.RimCount];
        T[] committed = SumLowerBounds();
        for (int rim = 0; rim < committed.Length; rim++)
        {
            double min = transport.MinOf(rim);
            double max = transport.MaxOf(rim);
            _high[rim] = double.IsFinite(max) ? Units(max) - committed[rim] : Unlimited;
            T implied = _high[rim] < default(T) ? _high[rim] : default;
            T stated = double.IsFinite(min) ? Units(min) - committed[rim] : -Unlimited;
            _minIsImplied[rim] = stated < implied;
            _low[rim] = _minIsImplied[rim] ? implied : stated;
        }
    }

    public Transport Transport { get; }

    public int Origins { get; }

    public int Destinations { get; }

    public int CellCount { get; }

    public int NodeCount => Origins + Destinations + 2;

    public int ArcCount => CellCount + _low.Length;

    /// <summary>Stands for the capacity of an arc that has no limit. No flow comes near it.</summary>
    public T Unlimited { get; }

    /// <summary>Whether a cell can carry more than its lower bound.</summary>
    public bool IsOpen(int cell) => Transport.Cells.Max[cell] > Transport.Cells.Min[cell];

    public T LowerBound(int cell) => Units(Transport.Cells.Min[cell]);

    /// <summary>Whether a rim's lower limit only repeats its cells' lower bounds, so that it takes no multiplier.</summary>
    public bool MinIsImplied(int rim) => _minIsImplied[rim];

    /// <summary>The most flow that an arc can take; zero for a forbidden cell.</summary>
    public T CapacityOf(int arc)
    {
        if (arc >= CellCount)
        {
            int rim = arc - CellCount;
            return _high[rim] < Unlimited ? _high[rim] - _low[rim] : Unlimited;
        }

        double max = Transport.Cells.Max[arc];
        return !double.IsFinite(Transport.Cost[arc]) ? default : double.IsFinite(max) ? Units(max) - LowerBound(arc) : Unlimited;
    }

    /// <summary>The ends and the cost of an arc that is not forbidden.</summary>
    public Step<T> StepOf(int arc)
    {
        if (arc < CellCount)
        {
            int origin = arc / Destinations;
            return new(origin, Origins + arc - origin * Destinations, Transport.Costs.ToUnits<T>(Transport.Cost[arc]));
        }

        int rim = arc - CellCount;
        int source = Origins + Destinations;
        int sink = source + 1;
        return rim < Origins ? new(source, rim, default) : rim < source ? new(rim, sink, default) : new(sink, source, default);
    }

    /// <summary>What each node receives less what it sends, with every arc at its lower limit.</summary>
    public T[] Excesses()
    {
        var excesses = new T[NodeCount];
        for (int rim = 0; rim < _low.Length; rim++)
        {
            Step<T> step = StepOf(CellCount + rim);
            excesses[step.Tail] -= _low[rim];
            excesses[step.Head] += _low[rim];
        }

        return excesses;
    }

    /// <summary>Lowers a rim's min (side 1) or raises its max (side -1).</summary>
    public void Widen(int rim, int side, T amount)
    {
        if (side > 0)
        {
            _low[rim] -= amount;
        }
        else
        {
            _high[rim] += amount;
        }
    }

    private T Units(double amount) => Transport.Amounts.ToUnits<T>(amount);

    private T[] SumLowerBounds()
    {
        var sums = new T[_low.Length];
        for (int cell = 0; cell < CellCount && Transport.Cells.Min.Greatest > 0; cell++)
        {
            T lower = LowerBound(cell);
            sums[cell / Destinations] += lower;
            sums[Origins + cell % Destinations] += lower;
            sums[Origins + Destinations] += lower;
        }

        return sums;
    }
}
