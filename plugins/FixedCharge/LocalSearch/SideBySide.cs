namespace SolidTP.Plugins.FixedCharge;

/// <summary>Runs a local search before an exact one, to give it a good start, and beside it if there is a second thread.</summary>
internal static class SideBySide
{
    private const int OpeningRounds = 5;
    private const int OpeningConfirmations = 2;
    private const int RoundsWithoutLimit = 10;
    private const int AmpleConfirmations = 16;

    /// <param name="charged">The problem, which has an incumbent.</param>
    /// <param name="costs">The unit costs that the local search adds to the charges.</param>
    /// <param name="exactSearch">The exact search.</param>
    public static void Run(ChargedProblem charged, ScaledCosts costs, Action exactSearch)
    {
        var context = charged.Context;
        ILocalSearch search = FlowNetwork.Fits(charged) ? new Annealing(charged, costs) : new SlopeScaling(charged, costs);
        int mostRounds = context.TimeLeft is null ? RoundsWithoutLimit : int.MaxValue;
        if (context.Threads == 1)
        {
            Search(context with { TimeLeft = context.TimeLeft * search.ShareOfTime }, mostRounds, AmpleConfirmations);
            exactSearch();
            return;
        }

        Search(context with { TimeLeft = context.TimeLeft / 10 }, OpeningRounds, OpeningConfirmations);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var beside = Task.Factory.StartNew(
            () => Search(context with { Cancellation = stop.Token }, mostRounds, 2 * AmpleConfirmations),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            exactSearch();
        }
        finally
        {
            stop.Cancel();
            beside.GetAwaiter().GetResult();
        }

        void Search(SolveContext limits, int rounds, int confirmations)
        {
            for (; rounds > 0 && search.Confirmations < confirmations && !limits.IsStopped && !charged.Best.IsProved; rounds--)
            {
                search.RunRound(limits);
            }
        }
    }
}
