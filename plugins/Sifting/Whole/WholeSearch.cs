using SolidTP.Plugins.Sifting.Relaxed;
using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Whole;

/// <summary>
/// From a solved relaxation to the best whole plan. One tree proves bounds while explorers look for plans. They share what
/// they find only between rounds of a fixed amount of work, so that the answer does not depend on their timing.
/// Costs here leave out that of the lower bounds.
/// </summary>
internal sealed class WholeSearch
{
    // Exact weights take one solve for each row.
    private const int MostRowsForExactWeights = 20_000;

    private readonly Relaxation _relaxation;
    private readonly SolveContext _context;
    private readonly Action<WholeSearch> _onProgress;
    private readonly Explorer[] _explorers;
    private readonly Referral _referral;
    private long _workPerRound;
    private int _idleRounds;

    public WholeSearch(Relaxation relaxation, SolveContext context, Action<WholeSearch> onProgress)
    {
        (_relaxation, _context, _onProgress) = (relaxation, context, onProgress);
        _referral = new Referral(context);
        Grid = new CostGrid(relaxation.Set.Problem.Cost, relaxation.Set.CostAtLower);
        Bound = RelaxedBound = Root.Bound();
        _explorers = new Explorer[Math.Max(1, context.Threads - 1)];
        for (int number = 0; number < _explorers.Length; number++)
        {
            _explorers[number] = new Explorer(number, Grid);
        }

        _workPerRound = 1000 + (5L * Root.Program.Rows);
    }

    public CostGrid Grid { get; }

    public WholePlan? Best { get; private set; }

    public double RelaxedBound { get; }

    /// <summary>No plan that is cheaper than <see cref="Best"/> costs less.</summary>
    public double Bound { get; private set; }

    /// <summary>Whether <see cref="Best"/> is proved best or, if it is null, that there is no plan.</summary>
    public bool IsProved => IsRelaxationWhole || (IsSearched && (Best is null || Grid.Resolves(Best.Cost)));

    public bool IsRelaxationWhole { get; private set; }

    private bool IsSearched => IsRelaxationWhole || Bound > Cutoff || double.IsPositiveInfinity(Bound);

    private SimplexSolver Root => _relaxation.Simplex;

    private double CostAtLower => _relaxation.Set.CostAtLower;

    private double Cutoff => Grid.Cutoff(Best?.Cost ?? double.PositiveInfinity);

    private double Gap => Cutoff - RelaxedBound;

    /// <summary>Runs until the proof is complete, or the arithmetic can take it no further.</summary>
    public void Run()
    {
        FindFirstPlan();
        bool canGoOn = true;
        while (canGoOn && !IsSearched)
        {
            canGoOn = SearchCore(Widen());
        }
    }

    private void FindFirstPlan()
    {
        if (new Core(_relaxation, double.PositiveInfinity) is not { IsEmpty: false } core)
        {
            return;
        }

        if (IsWhole(Root.Tableau.Value) && core.Round(Root.Tableau.Value) is { } plan)
        {
            (Best, IsRelaxationWhole) = (plan, true);
            return;
        }

        if (core.Rows <= MostRowsForExactWeights)
        {
            Root.Tableau.ComputeWeights();
            core = new Core(_relaxation, double.PositiveInfinity);
        }

        var search = new TreeSearch(core, core.NewSolver(), Grid, new ShortestRowFirst(new Random(1))) { BacktracksToFirstPlan = true };
        search.Run(double.PositiveInfinity, 4 * _workPerRound, stopAtFirstPlan: true);
        Offer(search.Best);
        _workPerRound *= Best is null ? 4 : 1;
    }

    private bool IsWhole(double[] values) =>
        Array.TrueForAll(values[Root.Program.Rows..], value => Math.Abs(value - Math.Round(value)) < 1e-12);

    /// <summary>
    /// Adds the cells within the gap, cheapest first and not too many at once. Returns the least cost of using any other.
    /// </summary>
    private double Widen()
    {
        // With no plan yet, the set itself may be what stands in the way.
        int count = Math.Max(Root.Program.Variables, 1000 + (Best is null ? 10 * Root.Program.Rows : 0));
        _relaxation.AdmitCheapest(Gap + (1e-12 * (Math.Abs(Gap) + Math.Abs(RelaxedBound))), count);
        return RelaxedBound + _relaxation.LeastReducedCostOutside();
    }

    /// <summary>
    /// Searches until the core is exhausted or the gap has so shrunk that a new one pays. False if the tree got stuck.
    /// </summary>
    private bool SearchCore(double outside)
    {
        double gap = Gap;
        var core = new Core(_relaxation, gap);
        if (core.IsEmpty)
        {
            Bound = outside;
            return true;
        }

        var tree = new TreeSearch(core, core.NewSolver(), Grid, new PseudoCosts(core.Variables));
        while (!IsSearched && !tree.IsFinished && Gap >= gap / 2)
        {
            RunRound(core, tree, outside);
            if (!tree.IsFinished && _referral.IsDue(_workPerRound, Bound, Cutoff) && IsSettledByReferral(core))
            {
                Bound = outside;
                return true;
            }
        }

        return !tree.IsFinished || double.IsPositiveInfinity(tree.Bound);
    }

    private bool IsSettledByReferral(Core core)
    {
        (WholePlan? plan, bool isSettled) = _referral.Ask(core);
        Offer(plan);
        return isSettled;
    }

    private void RunRound(Core core, TreeSearch tree, double outside)
    {
        (double cutoff, WholePlan? known) = (Math.Min(Cutoff, outside), Best);

        // On one thread the explorer's time is the proof's, so it gets less for as long as it finds nothing.
        long exploring = _workPerRound / (_context.Threads > 1 || known is null ? 1 : Math.Min(1 + _idleRounds, 4));
        try
        {
            Workers.Run(1 + _explorers.Length, _context.Threads, job =>
            {
                if (job == 0)
                {
                    tree.Run(cutoff, tree.Work + _workPerRound);
                }
                else
                {
                    _explorers[job - 1].Run(core, Root.Tableau.Value, known, exploring);
                }
            });
        }
        finally
        {
            Offer(tree.Best);
            Array.ForEach(_explorers, explorer => Offer(explorer.Best));
            Bound = Math.Max(Bound, Math.Min(tree.Bound, outside));
        }

        _idleRounds = Best == known ? _idleRounds + 1 : 0;
        _context.Trace?.WriteLine(FormattableString.Invariant(
            $"{core.Variables - core.Rows} cells, {tree.Nodes} nodes: best {Best?.Cost + CostAtLower}, bound {Bound + CostAtLower}"));
        _workPerRound = Best is null ? 2 * _workPerRound : Math.Min(_workPerRound * 5 / 4, 20_000 + (5L * core.Rows));
    }

    private void Offer(WholePlan? plan)
    {
        if (plan is not null && (Best is null || plan.Cost < Best.Cost))
        {
            Best = plan;
            _onProgress(this);
        }
    }
}
