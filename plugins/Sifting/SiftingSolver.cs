namespace SolidTP.Plugins.Sifting;

/// <summary>The solver for large problems of any shape. docs/methods/sifting.md describes the method.</summary>
public sealed class SiftingSolver : ISolver
{
    /// <inheritdoc/>
    public string Name => "sifting";

    /// <inheritdoc/>
    public string Description =>
        "Simplex on a working set of cells, priced against the whole array; any axes, margins and side rows.";

    /// <inheritdoc/>
    public Acceptance Accepts(Problem problem) => Acceptance.Yes;

    /// <inheritdoc/>
    public int Preference(Problem problem) => 55;

    /// <inheritdoc/>
    public Solution Solve(Problem problem, SolveContext context) => new Sifter(context, isPart: false).Solve(problem);
}
