namespace SolidTP.Tests;

public sealed class Exits() : WatchedSolver("exits")
{
    protected override void Act(Problem problem, SolveContext context) => Environment.Exit(0);
}

public sealed class ThrowsOnAThread() : WatchedSolver("throws-on-a-thread")
{
    protected override void Act(Problem problem, SolveContext context)
    {
        var thread = new Thread(() => throw new InvalidOperationException("The helper is on fire."));
        thread.Start();
        thread.Join();
    }
}
