namespace SolidTP.Plugins.TimeCost;

/// <summary>The outcome of a search for the least level that admits a plan.</summary>
/// <param name="Plan">The fastest plan that was found.</param>
/// <param name="Level">Its level.</param>
/// <param name="Bound">The least level that is not proved impossible.</param>
internal sealed record LevelSearch(Plan Plan, int Level, int Bound)
{
    public bool IsProved => Level <= Bound;

    /// <summary>Bisects. A plan often beats the level that was asked for, and the search goes on from its own level.</summary>
    /// <param name="start">A plan.</param>
    /// <param name="bound">A level below which there is known to be no plan.</param>
    /// <param name="solveBy">Looks for any plan that finishes by a level.</param>
    /// <param name="levelOf">The level of a plan.</param>
    public static LevelSearch Run(Plan start, int bound, Func<int, Solution> solveBy, Func<Plan, int> levelOf)
    {
        LevelSearch best = new(start, levelOf(start), bound);
        for (int low = bound; low < best.Level;)
        {
            int middle = (low + best.Level - 1) / 2;
            var solution = solveBy(middle);
            if (solution.Plan is { } plan && levelOf(plan) <= middle)
            {
                best = best with { Plan = plan, Level = levelOf(plan) };
                continue;
            }

            // A solve with no answer moves the search on, but proves nothing.
            low = middle + 1;
            best = solution.Status == Status.Infeasible ? best with { Bound = low } : best;
        }

        return best;
    }
}
