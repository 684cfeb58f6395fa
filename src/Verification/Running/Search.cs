namespace SolidTP.Verification;

/// <summary>A problem that breaks a law.</summary>
internal sealed record Failure(Problem Problem, Finding.Broken Breach);

/// <summary>How one case went.</summary>
/// <param name="Problem">The last problem that it offered; null if none could be drawn.</param>
/// <param name="Finding">What the laws said about that one.</param>
/// <param name="Skipped">How many of the problems that it offered were declined or undecided.</param>
/// <param name="FirstRefusal">Why the first of those was.</param>
internal sealed record CaseOutcome(Problem? Problem, Finding Finding, int Skipped, string? FirstRefusal);

/// <summary>Runs numbered cases on several threads and gives their outcomes in order, so that the threads cannot show.</summary>
internal sealed class Search(ICases cases, Judge judge, VerifyOptions options, TimeSpan limit)
{
    private const int BlockSize = 1024;

    /// <summary>The outcomes of a range of cases, up to and including the first that breaks a law.</summary>
    public IEnumerable<CaseOutcome> Run(long first, long end, Action? finished = null)
    {
        for (long start = first; start < end; start += BlockSize)
        {
            foreach (var outcome in RunBlock(start, (int)Math.Min(BlockSize, end - start), finished))
            {
                if (outcome is null)
                {
                    yield break;
                }

                yield return outcome;
                if (outcome.Finding is Finding.Broken)
                {
                    yield break;
                }
            }
        }
    }

    // Cases are taken in order and each one taken is finished, so only those after a failure or a cancellation are null.
    private CaseOutcome?[] RunBlock(long start, int count, Action? finished)
    {
        var outcomes = new CaseOutcome?[count];
        int taken = -1;
        bool hasFailed = false;
        void Work()
        {
            using var minder = new Minder();
            while (!Volatile.Read(ref hasFailed) && Interlocked.Increment(ref taken) is var place && place < count)
            {
                outcomes[place] = RunCase(start + place, minder);
                if (outcomes[place] is not { Finding: not Finding.Broken })
                {
                    Volatile.Write(ref hasFailed, true);
                }

                finished?.Invoke();
            }
        }

        var workers = Enumerable.Range(0, Math.Min(options.Threads, count))
            .Select(_ =>
                Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll([.. workers]).GetAwaiter().GetResult();
        return outcomes;
    }

    /// <summary>The outcome of one case; null if the run was cancelled.</summary>
    public CaseOutcome? RunCase(long number, Minder minder)
    {
        try
        {
            var outcome = new CaseOutcome(null, new Finding.Undecided(""), 0, null);
            for (int attempt = 0; attempt < cases.Attempts && outcome.Finding is Finding.Declined or Finding.Undecided; attempt++)
            {
                var (problem, finding) = Try(number, attempt, minder);
                string? refusal = finding switch
                {
                    Finding.Declined no => no.Reason,
                    Finding.Undecided open => open.Reason,
                    _ => null,
                };
                outcome = new CaseOutcome(
                    problem,
                    finding,
                    outcome.Skipped + (refusal is null ? 0 : 1),
                    outcome.FirstRefusal ?? refusal);
            }

            return outcome;
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private (Problem? Problem, Finding Finding) Try(long number, int attempt, Minder minder)
    {
        try
        {
            var problem = cases.Make(number, attempt, minder);
            return (problem, judge.Try(problem, minder, limit));
        }
        catch (DeclinedException failedDraw)
        {
            return (null, new Finding.Declined(failedDraw.Message));
        }
    }
}
