namespace SolidTP;

/// <summary>What is known about a problem after a solve.</summary>
public enum Status
{
    /// <summary>Stopped with no plan and no proof.</summary>
    Unknown,

    /// <summary>The plan is proved best, with a gap of zero; a front is complete.</summary>
    Optimal,

    /// <summary>There is a plan, but no proof that it is best; a front may be incomplete.</summary>
    Feasible,

    /// <summary>No plan exists.</summary>
    Infeasible,

    /// <summary>Plans exist, and none is best.</summary>
    Unbounded,
}
