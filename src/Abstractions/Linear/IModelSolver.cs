namespace SolidTP;

/// <summary>A solver that also takes a plain <see cref="LinearModel"/>, so that other plugins can use it without knowing it.</summary>
public interface IModelSolver : ISolver
{
    /// <summary>Whether it can solve a model and, if not, why.</summary>
    Acceptance Accepts(LinearModel model);

    /// <summary>As <see cref="ISolver.Preference"/>, for a model. Default: 0.</summary>
    int Preference(LinearModel model) => 0;

    /// <summary>Solves an accepted model, none of whose lower limits is above its upper limit.</summary>
    ModelSolution Solve(LinearModel model, SolveContext context);
}

/// <summary>What a solver says about a linear model. The host does not check it: check the plan that you make of it.</summary>
/// <param name="Status">What is claimed.</param>
/// <param name="Values">The value of each variable, exactly whole where it must be; null if there is none.</param>
public sealed record ModelSolution(Status Status, IReadOnlyList<double>? Values = null)
{
    /// <summary>A proved lower limit on the cost, where the values are not proved best.</summary>
    public double? Bound { get; init; }

    /// <summary>For a model with no whole variables, a multiplier for each row, signed as in <see cref="Certificate"/>.</summary>
    public IReadOnlyList<double>? Duals { get; init; }
}
