using System.Runtime.ExceptionServices;

namespace SolidTP.Plugins.Sifting;

/// <summary>Runs numbered jobs, and starts no thread where one is enough.</summary>
internal static class Workers
{
    public static void Run(int jobs, int threads, Action<int> job)
    {
        if (jobs > 1 && threads > 1)
        {
            RunInParallel(jobs, threads, job);
            return;
        }

        for (int number = 0; number < jobs; number++)
        {
            job(number);
        }
    }

    private static void RunInParallel(int jobs, int threads, Action<int> job)
    {
        try
        {
            Parallel.For(0, jobs, new ParallelOptions { MaxDegreeOfParallelism = threads }, job);
        }
        catch (AggregateException failures)
        {
            // The host tells a refusal or a stop from a fault by the exception's type.
            var all = failures.InnerExceptions;
            ExceptionDispatchInfo.Throw(all.FirstOrDefault(failure => failure is not OperationCanceledException) ?? all[0]);
        }
    }
}
