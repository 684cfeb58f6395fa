namespace SolidTP;

/// <summary>A solver that lends its basic plans and pivots to searches that walk from vertex to vertex.</summary>
public interface IPivotSolver : ISolver
{
    /// <summary>
    /// The cheapest basic plan of a problem in standard form, with fractional amounts allowed; some basic plan if none is
    /// cheapest; null if there is no plan or the context was cancelled. With all costs zero it is the starting rule's plan.
    /// </summary>
    IBasis? FindBasis(Problem problem, SolveContext context);
}

/// <summary>A basic feasible plan, which one thread moves from pivot to pivot. It works in floating point.</summary>
public interface IBasis
{
    /// <summary>The current amounts.</summary>
    Plan Plan { get; }

    /// <summary>One pivot for each cell or slack that can enter with a finite step, steps of zero included.</summary>
    IReadOnlyList<Pivot> Pivots();

    /// <summary>Makes one of the pivots that <see cref="Pivots"/> gave since the last move.</summary>
    void Move(Pivot pivot);

    /// <summary>An independent basis at the same plan.</summary>
    IBasis Copy();
}

/// <summary>A step from one basic plan to its neighbour.</summary>
/// <param name="Entering">The cell that enters; or the number of cells plus a row's number, for that row's slack.</param>
/// <param name="Theta">The length of the step.</param>
/// <param name="Loop">The cells that change, each with its change for a step of 1.</param>
public sealed record Pivot(int Entering, double Theta, IReadOnlyList<Term> Loop);
