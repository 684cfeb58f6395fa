namespace SolidTP.Tests;

/// <summary>Solvers that each go wrong in one way. Those that need a right answer to spoil get it from the host.</summary>
public abstract class FaultySolver(string name) : ISolver
{
    public string Name => name;

    public string Description => "A solver with a deliberate fault.";

    public virtual Acceptance Accepts(Problem problem) => Acceptance.Yes;

    public int Preference(Problem problem) => -1;

    public abstract Solution Solve(Problem problem, SolveContext context);
}

public sealed class Throws() : FaultySolver("throws")
{
    public override Solution Solve(Problem problem, SolveContext context) => throw new InvalidOperationException("The basis is on fire.");
}

public sealed class ThrowsWhenAsked() : FaultySolver("throws-when-asked")
{
    public override Acceptance Accepts(Problem problem) => throw new InvalidOperationException("Do not ask.");

    public override Solution Solve(Problem problem, SolveContext context) => context.Solve(problem);
}

public sealed class ReturnsNull() : FaultySolver("returns-null")
{
    public override Solution Solve(Problem problem, SolveContext context) => null;
}

public sealed class WrongPlan() : FaultySolver("wrong-plan")
{
    public override Solution Solve(Problem problem, SolveContext context) => new(Status.Optimal, Plan.Empty);
}

public sealed class WrongValue() : FaultySolver("wrong-value")
{
    public override Solution Solve(Problem problem, SolveContext context)
    {
        var right = context.Solve(problem);
        return right with { Value = right.Value - 2, Bound = null };
    }
}

/// <summary>Calls the dearest plan optimal, with its true value. Only a second solver can show that it is not.</summary>
public sealed class Lies() : FaultySolver("lies")
{
    public override Solution Solve(Problem problem, SolveContext context)
    {
        var dearest = context.Solve(problem with { Sense = Sense.Max });
        return new Solution(dearest.Status, dearest.Plan);
    }
}

public sealed class FalseCertificate() : FaultySolver("false-certificate")
{
    public override Solution Solve(Problem problem, SolveContext context) =>
        new(Status.Optimal, context.Solve(problem with { Sense = Sense.Max }).Plan) { Certificate = context.Solve(problem).Certificate };
}

public sealed class CriesInfeasible() : FaultySolver("cries-infeasible")
{
    public override Solution Solve(Problem problem, SolveContext context) => new(Status.Infeasible);
}

/// <summary>Reports a plan and then never returns, whatever it is told.</summary>
public sealed class Hangs() : FaultySolver("hangs")
{
    public override Solution Solve(Problem problem, SolveContext context)
    {
        var found = context.Solve(problem with { Cost = 0 }).Plan;
        context.Report?.Invoke(new Solution(found is null ? Status.Unknown : Status.Feasible, found));
        Console.Error.WriteLine("hanging now");
        Thread.Sleep(Timeout.Infinite);
        return null;
    }
}

public sealed class Crashes() : FaultySolver("crashes")
{
    public override Solution Solve(Problem problem, SolveContext context)
    {
        Environment.FailFast("A native library has crashed.");
        return null;
    }
}

public sealed class Chatters() : FaultySolver("chatters")
{
    public override Solution Solve(Problem problem, SolveContext context)
    {
        Console.WriteLine("chatter");
        using var raw = Console.OpenStandardOutput();
        raw.Write("raw chatter\n"u8);
        return context.Solve(problem);
    }
}

public sealed class FailsToStart : FaultySolver
{
    public FailsToStart()
        : base("fails-to-start") => throw new InvalidOperationException("No licence was found.");

    public override Solution Solve(Problem problem, SolveContext context) => context.Solve(problem);
}
