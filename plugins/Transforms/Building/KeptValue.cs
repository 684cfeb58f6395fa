namespace SolidTP.Plugins.Transforms;

/// <summary>Which objectives give a plan and its image the same value.</summary>
internal static class KeptValue
{
    // These read nothing but the tables of the cells that a plan uses. two-stage-time also reads the rims, and a
    // stranger's objective may read anything.
    private static readonly string[] Known =
    [
        "cost",
        "time",
        "cost-time",
        "fixed-charge",
        "fixed-charge-time",
        "quadratic",
        "quadratic-time",
    ];

    /// <summary>For a transform that changes the rims and nothing else.</summary>
    public static Acceptance? WithNewRims(Problem problem) =>
        Known.Contains(problem.Objective)
            ? null
            : Acceptance.No($"it is not known to keep the value of the objective \"{problem.Objective}\"");

    /// <summary>For a transform that adds cells.</summary>
    public static Acceptance? WithNewCells(Problem problem, Growth growth)
    {
        bool readsTime = problem.Objective.EndsWith("time", StringComparison.Ordinal);
        bool readsCharges = problem.Objective is not ("cost" or "time" or "cost-time");
        var charges = problem.FindTable(TableNames.FixedCharge);
        return WithNewRims(problem)
            ?? Needs.That(
                !readsTime || problem.FindTable(TableNames.Time) is not { Least: < 0 },
                "a dummy cell's time, 0, would hide negative times")
            ?? Needs.That(
                !readsCharges || charges is null || growth.KeepsCharges(problem, charges),
                "its new cells would change which fixed charges are paid");
    }
}

/// <summary>How a transform enlarges the array.</summary>
/// <param name="Dummies">The axes that gain a dummy label.</param>
/// <param name="Splits">The axes whose labels are each split in two.</param>
internal sealed record Growth(int[] Dummies, int[] Splits)
{
    /// <summary>A dummy label on each of three axes.</summary>
    public static Growth ThreeDummies { get; } = new([0, 1, 2], []);

    /// <summary>Whether no dummy cell joins a charged group, and no charged group is cut in two.</summary>
    public bool KeepsCharges(Problem problem, Table charges)
    {
        var by = charges.Grouping?.By ?? [.. Enumerable.Range(0, problem.Axes.Count)];
        return (charges.Least == 0 && charges.Greatest == 0) || (Dummies.All(by.Contains) && !Splits.Any(by.Contains));
    }
}
