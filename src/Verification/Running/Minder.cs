using System.Runtime;
using System.Runtime.ExceptionServices;

namespace SolidTP.Verification;

/// <summary>Runs plugins' code on a thread that it can walk away from. One caller at a time.</summary>
internal sealed class Minder : IDisposable
{
    private Worker? _worker;

    /// <summary>Runs the work; null if it did not end in time, or was cancelled.</summary>
    public T? Run<T>(Func<CancellationToken, T> work, TimeSpan limit, CancellationToken cancellation)
        where T : class
    {
        var worker = _worker ??= new Worker();
        var result = new TaskCompletionSource<T>();
        worker.Start(() =>
        {
            try
            {
                result.TrySetResult(work(worker.Stop.Token));
            }
            catch (Exception error)
            {
                result.TrySetException(error);
            }
        });
        if (!worker.Await(limit, cancellation))
        {
            worker.Abandon();
            _worker = null;
            return null;
        }

        if (result.Task.Exception?.InnerException is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return result.Task.Result;
    }

    public void Dispose() => _worker?.Start(null);

#pragma warning disable CA1001 // An abandoned thread may use these for ever, so nobody can dispose of them.
    private sealed class Worker
#pragma warning restore CA1001
    {
        private const int StackBytes = 16 << 20;
        private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

        private readonly ManualResetEventSlim _started = new(false, spinCount: 0);
        private readonly ManualResetEventSlim _finished = new(false, spinCount: 0);
        private readonly CancellationTokenSource _abort = new();
        private readonly Thread _thread;
        private Action? _job;

        public Worker()
        {
            _thread = new Thread(Serve, StackBytes) { IsBackground = true, Name = "laws" };
            _thread.Start();
        }

        public CancellationTokenSource Stop { get; } = new();

        /// <summary>Hands over a job; null ends the thread.</summary>
        public void Start(Action? job)
        {
            _job = job;
            _finished.Reset();
            _started.Set();
        }

        public bool Await(TimeSpan limit, CancellationToken cancellation)
        {
            try
            {
                return _finished.Wait((int)Math.Min(limit.TotalMilliseconds, int.MaxValue), cancellation);
            }
            catch (OperationCanceledException)
            {
                return false;
            }
        }

        // First it asks. A loop that never listens is then aborted, or each hang would cost the rest of the run a core.
        public void Abandon() =>
            new Thread(() =>
            {
                _ = Stop.CancelAsync();
                if (!_thread.Join(Grace))
                {
                    _abort.Cancel();
                }
            })
            {
                IsBackground = true,
            }.Start();

        private void Serve()
        {
            try
            {
#pragma warning disable SYSLIB0046 // Only a plugin that has already failed is aborted, and nothing that it left is used.
                ControlledExecution.Run(RunJobs, _abort.Token);
#pragma warning restore SYSLIB0046
            }
            catch (OperationCanceledException)
            {
                // The job was aborted, and its caller has long gone.
            }
        }

        private void RunJobs()
        {
            while (!Stop.IsCancellationRequested)
            {
                _started.Wait();
                _started.Reset();
                if (_job is not { } job)
                {
                    return;
                }

                job();
                _finished.Set();
            }
        }
    }
}
