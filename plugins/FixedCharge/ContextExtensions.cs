namespace SolidTP.Plugins.FixedCharge;

internal static class ContextExtensions
{
    extension(SolveContext context)
    {
        /// <summary>Whether the work should end: it was cancelled, or its own share of the time is spent.</summary>
        public bool IsStopped => context.Cancellation.IsCancellationRequested || context.TimeLeft == TimeSpan.Zero;
    }
}
