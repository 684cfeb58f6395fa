using System.Globalization;

namespace SolidTP.Verification;

/// <summary>
/// The solver <c>enumerate</c>: it lists the plans of a tiny problem, under any objective, and is the ground truth of the laws.
/// </summary>
public sealed class Enumerator : ISolver
{
    internal const string SolverName = "enumerate";

    /// <summary>The steps that a law gives it: a few milliseconds.</summary>
    internal const int QuickSteps = 60_000;

    internal static readonly PluginOption Steps = new(
        "steps",
        "How many amounts enumerate tries before it declines the problem.",
        "10000000");

    /// <inheritdoc/>
    public string Name => SolverName;

    /// <inheritdoc/>
    public string Description => "Lists every plan, exactly and under any objective; tiny problems in whole amounts.";

    /// <inheritdoc/>
    public IReadOnlyList<PluginOption> Options => [Steps];

    /// <inheritdoc/>
    public bool SolvesObjectives => true;

    /// <inheritdoc/>
    public Acceptance Accepts(Problem problem) => Enumeration.Accepts(problem);

    /// <inheritdoc/>
    public Solution Solve(Problem problem, SolveContext context) =>
        long.TryParse(context.Option(Steps), NumberStyles.None, CultureInfo.InvariantCulture, out long steps)
            ? Enumeration.Solve(problem, context.ObjectiveOf(problem), steps, context.Cancellation)
            : throw new DeclinedException($"the option steps is \"{context.Option(Steps)}\"; a whole number is needed");
}

/// <summary>
/// The enumerator for the linear subproblems of an objective under test, which <see cref="Enumerator"/> would bypass.
/// </summary>
internal sealed class SubproblemEnumerator : ISolver
{
    public const string SolverName = "enumerate.subproblems";

    public string Name => SolverName;

    public string Description => "Lists every plan of a linear subproblem.";

    public Acceptance Accepts(Problem problem) => Enumeration.Accepts(problem);

    public Solution Solve(Problem problem, SolveContext context) =>
        Enumeration.Solve(problem, context.ObjectiveOf(problem), Enumerator.QuickSteps, context.Cancellation);
}
