namespace SolidTP.Verification;

/// <summary>A plugin's own generator, which may throw, hang or return null like any other part of it.</summary>
internal sealed class MindedSource(IProblemSource source, TimeSpan limit)
{
    private const string Failed = "its own generator failed";

    private volatile bool _hasHung;

    /// <exception cref="DeclinedException">The generator failed.</exception>
    public Problem Draw(Random random, Minder minder)
    {
        var problem = _hasHung ? null : minder.Run(_ => DrawNow(random), limit, CancellationToken.None);
        _hasHung |= problem is null;
        return problem ?? throw new DeclinedException($"{Failed}: it did not finish");
    }

    private Problem DrawNow(Random random)
    {
        try
        {
            return source.Draw(random) ?? throw new InvalidOperationException("Draw returned null.");
        }
        catch (Exception error)
        {
            throw new DeclinedException($"{Failed}: {error.GetType().Name}: {error.Message}");
        }
    }
}
