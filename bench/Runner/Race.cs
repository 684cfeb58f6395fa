namespace SolidTP.Bench;

/// <summary>One row of the table: <c>auto</c> against its peers on one generated problem.</summary>
/// <param name="Name">The row's name on the command line.</param>
/// <param name="Family">The family of <c>generate</c>.</param>
/// <param name="Size">Its <c>--size</c>.</param>
/// <param name="Peers">Solvers of solidtp, or <see cref="Lemon.Name"/>.</param>
/// <param name="Target">How many times as fast as the fastest exact peer <c>auto</c> is meant to be.</param>
/// <param name="Limit">Seconds for each solver.</param>
internal sealed record Race(string Name, string Family, string Size, string[] Peers, double Target, double Limit = 30)
{
    /// <summary>The peer whose answers are only approximate. It is shown, but not ranked.</summary>
    public const string Inexact = "pdlp";

    /// <summary>Our solver without its threads, for the row where it has them and LEMON does not.</summary>
    public const string OneThread = "auto, 1 thread";

    public static IReadOnlyList<Race> All { get; } =
    [
        new("classic", "classic", "1000x1000", [Lemon.Name, "min-cost-flow"], Target: 2),
        new("geometric", "geometric", "1000x1000", [Lemon.Name, "min-cost-flow"], Target: 2),
        new("geometric-3000", "geometric", "3000x3000", [Lemon.Name, OneThread], Target: 2),
        new("axial", "axial", "50x50x50", ["clp", "highs", "glop"], Target: 10, Limit: 15) { Relaxed = true },
        new("axial-100", "axial", "100x100x100", ["clp", "highs"], Target: 40, Limit: 40) { Relaxed = true },
        new("axial-whole", "axial", "50x50x50", ["cbc", "scip"], Target: 10),
        new("planar", "planar", "30x30x30", ["clp", "highs", Inexact], Target: 3) { Relaxed = true },
        new("planar-whole", "planar", "20x20x20", ["scip"], Target: 2) { ComparesGaps = true },
        new("cost-time", "cost-time", "200x200", ["min-cost-flow"], Target: 10),
    ];

    public bool Relaxed { get; init; }

    /// <summary>Whether no solver is expected to finish, so that the plans' distances from the relaxation are compared.</summary>
    public bool ComparesGaps { get; init; }

    public string Problem => $"{Family} {Size.Replace('x', '×')}{(Relaxed ? ", relaxed" : Size.Count('x') > 1 ? ", whole" : "")}";
}
