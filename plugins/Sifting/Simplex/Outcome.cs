namespace SolidTP.Plugins.Sifting.Simplex;

internal enum Outcome
{
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>The optimum is proved to lie above the cutoff.</summary>
    CutOff,

    /// <summary>The allowed number of pivots ran out.</summary>
    Unfinished,
}
