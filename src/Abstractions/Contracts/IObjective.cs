namespace SolidTP;

/// <summary>
/// Gives every plan a value, and finds the least. The checker and the enumerator use only <see cref="Evaluate"/>, so they
/// test <see cref="Solve"/> independently.
/// </summary>
public interface IObjective : IPlugin
{
    /// <summary>The names of <see cref="Evaluate"/>'s values. With two, the answer is a front. Default: the plugin's name.</summary>
    IReadOnlyList<string> Criteria => [Name];

    /// <summary>The exact value of each criterion for a feasible plan.</summary>
    IReadOnlyList<Rational> Evaluate(Problem problem, Plan plan);

    /// <summary>Solves an accepted problem, usually by giving linear subproblems to <see cref="SolveContext.Solve"/>.</summary>
    Solution Solve(Problem problem, SolveContext context);

    /// <summary>The one number that ranks a front's points and is reported as the value. Default: the first criterion.</summary>
    Rational Headline(IReadOnlyList<Rational> values) => values[0];

    /// <summary>A rule of this objective that a plan breaks, beyond the problem's limits, as a sentence. Default: none.</summary>
    string? Violation(Problem problem, Plan plan) => null;

    /// <summary>
    /// For an objective whose plans have <see cref="Plan.Parts"/>: the ways to divide a plan of whole amounts, for the
    /// enumerator to try. Default: the plan as it is.
    /// </summary>
    IEnumerable<Plan> Divisions(Problem problem, Plan plan) => [plan];

    /// <summary>
    /// An accepted problem as one linear model, for export, with a variable for each cell first. Default: null, as it has none.
    /// </summary>
    LinearModel? ToModel(Problem problem) => null;
}

/// <summary>Makes objectives out of others, as the trade-off front makes <c>X-time</c> out of any cost <c>X</c>.</summary>
public interface IObjectiveFamily
{
    /// <summary>The objective that this family makes of another, or null. A plugin that has the same name takes its place.</summary>
    IObjective? Derive(IObjective objective);
}
