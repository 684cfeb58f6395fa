using System.Runtime.ExceptionServices;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// Shares out jobs that take a few milliseconds in all. Unlike <see cref="Parallel"/> it loads no assembly, and it never
/// waits for a thread that has not begun a job, so a busy machine costs little.
/// </summary>
internal sealed class SharedWork(int jobs, SharedWork.Job run)
{
    private int _taken;
    private int _done;
    private ExceptionDispatchInfo? _failure;

    public delegate void Job(int job, int thread);

    /// <summary>Runs each job once. Every thread takes its jobs in rising order, and the caller is thread 0.</summary>
    public static void Run(int jobs, int threads, Job run)
    {
        var work = new SharedWork(jobs, run);
        for (int thread = 1; thread < threads; thread++)
        {
            int helper = thread;
            ThreadPool.QueueUserWorkItem(_ => work.TakeJobs(helper));
        }

        work.TakeJobs(0);
        var spinner = default(SpinWait);
        while (Volatile.Read(ref work._done) < jobs)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        work._failure?.Throw();
    }

    private void TakeJobs(int thread)
    {
        for (int job; (job = Interlocked.Increment(ref _taken) - 1) < jobs; Interlocked.Increment(ref _done))
        {
            try
            {
                run(job, thread);
            }
            catch (Exception error)
            {
                // On a pool thread it would end the process.
                _failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
