namespace SolidTP;

/// <summary>Rewrites a problem as a related one, with maps between their plans. <c>verify</c> tests what it says it keeps.</summary>
/// <remarks>The related problem keeps the objective; decline a problem whose objective's value the rewrite would change.</remarks>
public interface ITransform : IPlugin
{
    /// <summary>How much the two problems are said to have in common.</summary>
    Keeps Keeps { get; }

    /// <summary>The verdict that <c>verify</c> should reach. Default: <see cref="Verdict.Holds"/>.</summary>
    Verdict Expected => Verdict.Holds;

    /// <summary>Rewrites an accepted problem.</summary>
    Reduction Apply(Problem problem);
}

/// <summary>What a transform keeps. Each level includes those before it.</summary>
public enum Keeps
{
    /// <summary>The status and the best value are the same, and a best related plan maps back to a best plan.</summary>
    Optimum,

    /// <summary>Every feasible plan of either problem maps to a feasible plan of the other, of the same value.</summary>
    EveryPlan,

    /// <summary>The two maps undo each other.</summary>
    OneToOne,
}

/// <summary>A related problem, with the maps to and from it.</summary>
/// <param name="Related">The related problem.</param>
/// <param name="Forward">Maps a feasible plan to a related plan; null where it has no image.</param>
/// <param name="Back">Maps a feasible related plan to a plan of the original problem.</param>
public sealed record Reduction(Problem Related, Func<Plan, Plan?> Forward, Func<Plan, Plan> Back);
