namespace SolidTP.Plugins.FixedCharge;

/// <summary>What the searches of one solve have in common.</summary>
internal sealed record ChargedProblem(Problem Problem, Charges Charges, LinkBounds Bounds, Incumbent Best, SolveContext Context)
{
    // A subproblem's timer may fire this much before the limit.
    private static readonly TimeSpan TimerTick = TimeSpan.FromMilliseconds(50);

    /// <summary>The links on which there is something to decide.</summary>
    public int ChargedLinkCount => Enumerable.Range(0, Charges.LinkCount).Count(link => Charges[link] > 0 && Bounds.Links[link] > 0);

    /// <summary>A new run of subproblems, for one thread.</summary>
    public Subproblems NewSubproblems() => new(Problem, Charges, Context);

    /// <summary>The best answer so far, with the reason why it is not proved if it is not.</summary>
    public Solution Answer() => Best.IsProved ? Best.Solution : Best.Solution with
    {
        Note = Context.IsStopped || Context.TimeLeft < TimerTick
            ? null
            : "The linear subproblems were not all solved exactly and with a proof.",
    };
}
