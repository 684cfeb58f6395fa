using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// Simulated annealing over the basic plans of a problem with two axes. A move is a simplex pivot on a random arc, priced
/// exactly. Each round melts the plan and cools it again, and rounds grow longer until they end on the same value.
/// </summary>
internal sealed class Annealing : ILocalSearch
{
    private const int Stages = 100;
    private const int QuenchStages = 3;
    private const int FirstTrialsForEachNode = 500;

    // Temperatures, as shares of a typical charge of the best plan. Above the first it is molten, below the second frozen.
    private static readonly double Hottest = Tune.P("t0", 0.38);
    private static readonly double Coldest = Tune.P("t1", 0.1);

    // A step of zero costs nothing, but an empty basic arc is opened by the next loop through it, so cheap ones are favoured.
    private static readonly double ShareOfIdleCharge = Tune.P("dw", 0.3);

    private readonly ChargedProblem _charged;
    private readonly ScaledCosts _costs;
    private readonly FlowNetwork _network;
    private readonly SpanningTree _tree;
    private readonly int[] _tickets;
    private readonly Arc[] _best;
    private double _bestValue;
    private bool _isBestOffered = true;
    private int _fruitlessRounds;
    private long _trialsInStage;
    private TimeSpan _timeForTrial;
    private ulong _randomState = (ulong)Tune.P("seed", 1) * 0x9E3779B97F4A7C15;

    public Annealing(ChargedProblem charged, ScaledCosts costs)
    {
        var start = charged.Best.Plan ?? Plan.Empty;
        (_charged, _costs) = (charged, costs);
        _network = new FlowNetwork(charged, costs, start);
        (var arcs, _tickets) = Candidates.Choose(_network, charged.Bounds);
        _tree = new SpanningTree(arcs, _network.NodeCount, _network.IsExact ? 0 : 1e-12 * start.Sum(shipment => shipment.Amount));
        (_best, _bestValue) = ([.. arcs], _tree.Value());
        _trialsInStage = Math.Max(1, (long)Tune.P("first", FirstTrialsForEachNode) * _network.NodeCount / Stages);
    }

    public double ShareOfTime => 0.8;

    public int Confirmations { get; private set; }

    public void RunRound(SolveContext limits)
    {
        if (Tune.P("R", 0) > 0) { _trialsInStage = (long)Tune.P("N", 1e6) / Stages; var sw = Stopwatch.StartNew(); Cool2(); List<double> all = []; for (int r = 0; r < Tune.P("R", 0); r++) { all.Add(Cool(limits)); } double o = Tune.P("opt", all.Min()); Console.Error.WriteLine($"mean {all.Average():f0} best {all.Min()} hit {all.Count(v => v <= o)} near {all.Count(v => v <= o * 1.005)} of {all.Count} {sw.Elapsed.TotalSeconds:f2}s T {TypicalCharge()}"); Environment.Exit(0); }
        void Cool2() { long t = _trialsInStage; _trialsInStage /= 20; Cool(limits); _trialsInStage = t; }
        double before = _bestValue;
        double least = _tickets.Length == 0 ? before : Cool(limits);
        OfferBest(limits);
        bool isSame = Math.Abs(least - before) <= Tolerance.Relative * Math.Abs(before);
        bool isBetter = !isSame && least < before;
        Confirmations = isBetter ? 0 : Confirmations + (isSame ? 1 : 0);
        _fruitlessRounds = isBetter ? 0 : _fruitlessRounds + 1;
        if (Tune.P("log", 0) > 0) { Console.Error.WriteLine($"round {_trialsInStage * Stages} {least} best {_bestValue} {_timeForTrial.TotalNanoseconds}"); }
        _trialsInStage += isSame ? _trialsInStage / 4 : _trialsInStage;
    }

    /// <summary>One run from hot to cold. If there would be no time for a longer one after it, it is made to fill the time.</summary>
    /// <returns>The least value that it met once it had left the starting plan behind.</returns>
    private double Cool(SolveContext limits)
    {
        double typical = TypicalCharge();

        // After a round that brought nothing, a hotter start may cross barriers that the usual one does not.
        double hottest = Hottest * (1 << (_fruitlessRounds % 3));
        double least = double.PositiveInfinity;
        bool isLast = limits.TimeLeft < _timeForTrial * (Stages * _trialsInStage * 4e-3);
        for (int stage = 0; stage < Stages && !limits.IsStopped; stage++)
        {
            double temperature = stage < Stages - QuenchStages
                ? typical * hottest * Math.Pow(Coldest / hottest, (double)stage / (Stages - QuenchStages))
                : typical * Coldest / (2 + stage - Stages + QuenchStages);
            long trials = isLast ? (long)(1000 * (limits.TimeLeft!.Value / (Stages + 1 - stage) / _timeForTrial)) + 1 : _trialsInStage;
            long started = Stopwatch.GetTimestamp();
            double met = Walk(trials, temperature, limits.Cancellation);
            _timeForTrial = (0.7 * _timeForTrial) + (0.3 * Stopwatch.GetElapsedTime(started) * (1000.0 / trials));
            least = stage < Stages / 10 ? least : Math.Min(least, met);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Walk(long trials, double temperature, CancellationToken cancellation)
    {
        var (tree, tickets) = (_tree, _tickets);
        double value = tree.Value();
        double least = value;
        for (; trials > 0 && !cancellation.IsCancellationRequested; trials--)
        {
            ulong bits = NextBits();
            int arc = tickets[(int)(((bits >> 32) * (ulong)tickets.Length) >> 32)];
            if (tree.IsBasic(arc))
            {
                continue;
            }

            var pivot = tree.Price(arc, (uint)bits);
            double rise = pivot.Step > 0 ? pivot.Change : ShareOfIdleCharge * (tree.Arcs[arc].Charge - tree.LeavingCharge(pivot));
            if (double.IsFinite(pivot.Step) && (rise <= 0 || Dares(rise / temperature)))
            {
                // The plan is copied only as the walk leaves a record, not at each step down to it.
                if (pivot.Change > 0 && value < _bestValue)
                {
                    Keep(value);
                }

                tree.Move(pivot);
                value += pivot.Change;
                least = value < least ? value : least;
            }
        }

        Keep(value);
        return least;
    }

    private bool Dares(double rise) => rise < 15 && (NextBits() >> 11) * (1.0 / (1L << 53)) < Math.Exp(-rise);

    private void Keep(double value)
    {
        if (value < _bestValue)
        {
            _tree.Arcs.CopyTo(_best, 0);
            (_bestValue, _isBestOffered) = (value, false);
        }
    }

    private void OfferBest(SolveContext limits)
    {
        if (_isBestOffered)
        {
            return;
        }

        _isBestOffered = true;
        var (amounts, isFeasible) = _network.AmountsOf(_best);
        double[] flows = _charged.Charges.Flows(amounts);
        var plan = isFeasible ? amounts : new Subproblems(_charged.Problem, _charged.Charges, limits).CheapestThrough(link => flows[link] > 0, _costs.Values);
        if (plan is not null)
        {
            _charged.Best.Offer(plan);
        }
    }

    // The median, so that one huge charge that every plan pays does not set the temperature.
    private double TypicalCharge()
    {
        double[] paid = [.. _best.Where(arc => arc is { Flow: > 0, Charge: > 0 }).Select(arc => arc.Charge).Order()];
        return paid.Length > 0 ? paid[paid.Length / 2] : _best.Max(arc => arc.Charge);
    }

    // Marsaglia's xorshift: a seeded System.Random would take a fifth of the time of a trial.
    private ulong NextBits()
    {
        _randomState ^= _randomState << 13;
        _randomState ^= _randomState >> 7;
        _randomState ^= _randomState << 17;
        return _randomState;
    }
}
