using SolidTP.Comparison;

namespace SolidTP.Tests;

/// <summary>Comparisons and rows made without running anything.</summary>
internal static class Rows
{
    private static readonly RunSettings Settings = new(60, 1, []);

    public static Experiment Experiment(int problems, string[] solvers, int repeats = 1) => new(
        [.. Enumerable.Range(1, problems).Select(number => new ProblemEntry($"p{number}", $"{number:x24}", 0, "2x2", 4, "cost", Sense.Min))],
        solvers,
        [[]],
        repeats,
        Settings,
        "1.0.0+0",
        [.. solvers.Select(solver => new PluginBuild(solver, "solver", "1.0.0+0"))]);

    public static Row Of(string solver, Status status, Rational? value = null) => new()
    {
        Key = solver,
        Problem = "p",
        ProblemHash = "0",
        Size = "2x2",
        Cells = 4,
        ObjectiveName = "cost",
        Solver = solver,
        Via = [],
        Repeat = 1,
        Ending = Ending.Finished,
        Status = status,
        Value = value,
        Proof = Proof.Solver,
        Settings = Settings,
        Tool = "1.0.0+0",
        Plugins = [],
        Machine = new Machine("name", "system", "processor", 1, 1, "runtime"),
    };
}
