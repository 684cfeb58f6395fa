using System.Runtime.ExceptionServices;

namespace SolidTP.Hosting;

/// <summary>Makes the time limit and cancellation hold even for a plugin that ignores them.</summary>
internal static class Watchdog
{
    private const int StackBytes = 16 << 20;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.8);

    /// <summary>
    /// Runs the work on a thread of its own. .NET cannot stop a thread, so one that outlasts the grace period is left to run
    /// in the background, and the answer is null.
    /// </summary>
    public static T? Run<T>(SolveContext context, Func<SolveContext, T?> work)
        where T : class
    {
        if (context.TimeLeft is null && !context.Cancellation.CanBeCanceled)
        {
            return work(context);
        }

        T? outcome = null;
        ExceptionDispatchInfo? failure = null;

        // Neither is disposed: an abandoned thread may still use them.
        var stop = new CancellationTokenSource();
        var finished = new ManualResetEventSlim();
        if (context.Cancellation.IsCancellationRequested || context.TimeLeft == TimeSpan.Zero)
        {
            stop.Cancel();
        }

        void Work()
        {
            try
            {
                outcome = work(context with { Cancellation = stop.Token });
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            finished.Set();
        }

        new Thread(Work, StackBytes) { IsBackground = true, Name = "solve" }.Start();
        if (!FinishesInTime(finished, context))
        {
            // Cancelling runs the plugin's callbacks, which may block too.
            new Thread(() => CancelQuietly(stop)) { IsBackground = true }.Start();
            if (!finished.Wait(Grace, CancellationToken.None))
            {
                return null;
            }
        }

        failure?.Throw();
        return outcome;
    }

    private static bool FinishesInTime(ManualResetEventSlim finished, SolveContext context)
    {
        try
        {
            while (context.TimeLeft != TimeSpan.Zero)
            {
                var wait = context.TimeLeft is { } left && left < OptionRules.LongestTimer ? left : OptionRules.LongestTimer;
                if (finished.Wait(wait, context.Cancellation))
                {
                    return true;
                }
            }

            return false;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private static void CancelQuietly(CancellationTokenSource stop)
    {
        try
        {
            stop.Cancel();
        }
        catch (AggregateException)
        {
            // A callback that throws has still been told; the plugin is abandoned if it does not return.
        }
    }
}
