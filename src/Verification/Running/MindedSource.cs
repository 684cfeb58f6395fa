namespace SolidTP.Verification;

/// <summary>A plugin's own generator, which may throw, hang or return null like any other part of it.</summary>
internal sealed class MindedSource(IProblemSource source, TimeSpan limit)
{
    private volatile bool _hasHung;

    /// <summary>A problem; null if the generator failed.</summary>
    public Problem? Draw(Random random, Minder minder)
    {
        if (_hasHung)
        {
            return null;
        }

        var drawn = minder.Run(_ => new[] { TryDraw(random) }, limit, CancellationToken.None);
        _hasHung |= drawn is null;
        return drawn?[0];
    }

    private Problem? TryDraw(Random random)
    {
        try
        {
            return source.Draw(random);
        }
        catch (Exception error) when (error is not ThreadAbortException)
        {
            return null;
        }
    }
}
