using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Whole;

/// <summary>
/// Looks for better plans with short searches, each between the relaxation and the best plan on a random share of the
/// cells.
/// </summary>
internal sealed class Explorer(int seed, CostGrid grid)
{
    private readonly Random _random = new(seed);

    // The share of the cells that are held. It rises when a search is too large to finish, and falls when it finds nothing.
    private double _heldShare = 0.5;
    private int _searches;

    public WholePlan? Best { get; private set; }

    /// <param name="core">The cells to use.</param>
    /// <param name="relaxed">The relaxation's values, by variable of the working set.</param>
    /// <param name="known">The best plan so far.</param>
    /// <param name="work">About how many pivots to spend.</param>
    public void Run(Core core, double[] relaxed, WholePlan? known, long work)
    {
        Best = known;
        long workPerSearch = (5 * core.Rows) + 1000;
        while (work > 0)
        {
            SimplexSolver simplex = core.NewSolver();
            bool isGuided = Best is not null && _random.Next(4) > 0;
            if (isGuided)
            {
                Hold(core, simplex.Program, relaxed);
            }

            IBranching branching = Best is null && _searches++ % 2 == 0
                ? new LayerByLayer(core, _random)
                : new ShortestRowFirst(_random);
            var search = new TreeSearch(core, simplex, grid, branching) { BacktracksToFirstPlan = true };
            try
            {
                long allowed = Best is null ? Math.Max(work, workPerSearch) : workPerSearch;
                search.Run(grid.Cutoff(Best?.Cost ?? double.PositiveInfinity), allowed);
            }
            finally
            {
                Best = search.Best is { } found && (Best is null || found.Cost < Best.Cost) ? found : Best;
            }

            if (isGuided && search.Best is null)
            {
                _heldShare = search.IsFinished ? 0.9 * _heldShare : _heldShare + (0.2 * (1 - _heldShare));
            }

            work -= search.Work + 100;
        }
    }

    /// <summary>Holds cells between their amounts in the best plan and the whole amounts nearest to the relaxation's.</summary>
    private void Hold(Core core, LinearProgram program, double[] relaxed)
    {
        for (int variable = core.Rows; variable < core.Variables; variable++)
        {
            double best = core.ValueIn(Best!.Values, variable);
            double nearest = Math.Round(core.ValueIn(relaxed, variable));
            double lower = Math.Max(program.Lower[variable], Math.Min(best, nearest));
            double upper = Math.Min(program.Upper[variable], Math.Max(best, nearest));
            if (_random.NextDouble() < _heldShare && lower <= upper)
            {
                (program.Lower[variable], program.Upper[variable]) = (lower, upper);
            }
        }
    }
}
