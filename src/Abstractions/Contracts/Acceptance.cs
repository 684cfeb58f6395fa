namespace SolidTP;

/// <summary>A plugin's answer to whether it can work on a problem.</summary>
public sealed class Acceptance
{
    private Acceptance(string? reason, string? preparedBy) => (Reason, PreparedBy) = (reason, preparedBy);

    /// <summary>It can.</summary>
    public static Acceptance Yes { get; } = new(null, null);

    /// <summary>Whether it can.</summary>
    public bool IsAccepted => Reason is null;

    /// <summary>Why it cannot.</summary>
    public string? Reason { get; }

    /// <summary>The name of a transform that would make the problem acceptable, if there is one.</summary>
    public string? PreparedBy { get; }

    /// <summary>It cannot.</summary>
    /// <param name="reason">A clause such as "it needs two axes, and the problem has 3".</param>
    /// <param name="preparedBy">The name of a transform that would make the problem acceptable.</param>
    public static Acceptance No(string reason, string? preparedBy = null) => new(reason, preparedBy);
}
