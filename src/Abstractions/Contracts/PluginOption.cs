namespace SolidTP;

/// <summary>A setting that a plugin declares, and reads with <see cref="SolveContext.Option"/>.</summary>
/// <param name="Name">The name in <c>--option name=value</c>.</param>
/// <param name="Description">What it changes.</param>
/// <param name="Default">Its value when the user gives none.</param>
public sealed record PluginOption(string Name, string Description, string Default)
{
    /// <summary>The values that the host lets through. Default: any.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}
