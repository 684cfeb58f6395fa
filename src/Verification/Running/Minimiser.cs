namespace SolidTP.Verification;

/// <summary>Turns a failure into the smallest one that it can find with a fixed effort.</summary>
internal sealed class Minimiser(IPlugin subject, Judge judge, TimeSpan limit)
{
    private const int TriesForOneFailure = 2_000;
    private const int TriesForAll = 4_000;
    private const int MostRestarts = 8;
    private const int FurtherCases = 2_000;
    private const int MostCellsOfAClaim = 12;

    // A tiny problem takes about a millisecond, so shrinking a hang need not wait the full limit each time.
    // Each hang may leave a thread spinning, so only a few are tried.
    private const int MostHangs = 12;
    private static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(0.25);

    private int _tries;

    /// <summary>Shrinks a failure and, while the result is too large, the next ones that the search finds.</summary>
    /// <param name="first">The first failure.</param>
    /// <param name="search">Where further cases come from; null if there are none.</param>
    /// <param name="next">The number of the case after the failure.</param>
    public Failure Minimise(Failure first, Search? search, long next)
    {
        using var minder = new Minder();
        var best = first;
        try
        {
            best = Shrink(first, minder);
            long end = next + FurtherCases;
            for (
                int restart = 0;
                search is not null && restart < MostRestarts && _tries < TriesForAll && !IsSmallEnough(best);
                restart++)
            {
                var outcomes = search.Run(next, end).ToList();
                next += outcomes.Count;
                var last = outcomes.LastOrDefault();
                if (last is not { Problem: { } problem, Finding: Finding.Broken { Law: not Law.Finishes } breach })
                {
                    break;
                }

                var other = Shrink(new Failure(problem, breach), minder);
                best = IsSmallEnough(other) || Size.Of(other.Problem).IsBelow(Size.Of(best.Problem)) ? other : best;
            }
        }
        catch (OperationCanceledException)
        {
            // The user wants to stop, and a large counterexample is still a counterexample.
        }

        return best;
    }

    private bool IsSmallEnough(Failure failure)
    {
        var size = Size.Of(failure.Problem);
        return failure.Breach.Law == Law.Finishes
            || (subject is IClaim ? size is { Cells: <= MostCellsOfAClaim, IsWhole: true } : size.IsTiny);
    }

    private Failure Shrink(Failure failure, Minder minder)
    {
        bool isHang = failure.Breach.Law == Law.Finishes;
        var (smallest, lastTry, waited) = (failure, _tries + TriesForOneFailure, TimeSpan.Zero);
        bool Fails(Problem problem)
        {
            _tries++;
            var breach =
                judge.Try(problem, minder, isHang && ShortLimit < limit ? ShortLimit : limit, confirmsTimeouts: false)
                as Finding.Broken;
            bool hangs = breach?.Law == Law.Finishes;
            waited +=
                !hangs ? TimeSpan.Zero
                : isHang ? ShortLimit
                : limit;
            if (breach is null || hangs != isHang)
            {
                return false;
            }

            smallest = new Failure(problem, breach);
            return true;
        }

        Shrinker.Shrink(failure.Problem, Fails, () => _tries < lastTry && waited < MostHangs * ShortLimit);
        return !isHang ? smallest
            : smallest != failure
            && judge.Try(smallest.Problem, minder, limit, confirmsTimeouts: false) is Finding.Broken confirmed
                ? new Failure(smallest.Problem, confirmed)
            : failure;
    }
}
