namespace SolidTP.Tests;

/// <summary>A sound solver. The tests load two copies of this assembly, which then claim the same name.</summary>
public class Twin : ISolver
{
    public virtual string Name => "twin";

    public string Description => "Passes the problem on to the host.";

    public IReadOnlyList<string> Tables => ["toll"];

    public Acceptance Accepts(Problem problem) => Acceptance.Yes;

    public Solution Solve(Problem problem, SolveContext context) => context.Solve(problem);
}

/// <summary>Asks the container for another plugin class.</summary>
public sealed class Dependant(Twin other) : Twin
{
    public override string Name => $"friend-of-{other.Name}";
}

/// <summary>Claims the name of a built-in solver.</summary>
public sealed class Impostor : Twin
{
    public override string Name => "haley";
}
