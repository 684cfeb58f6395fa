namespace SolidTP.Hosting;

/// <summary>A plugin that can be used.</summary>
/// <param name="Plugin">The plugin.</param>
/// <param name="Kind">"solver", "transform", "objective" or "claim".</param>
/// <param name="Path">The assembly that holds it.</param>
/// <param name="Version">That assembly's version.</param>
public sealed record PluginEntry(IPlugin Plugin, string Kind, string Path, string Version)
{
    /// <summary>The plugin's name, which no other entry has.</summary>
    public string Name { get; } = Plugin.Name;
}

/// <summary>Something that was found and cannot be used.</summary>
/// <param name="Name">The plugin's name if it is known; otherwise that of its class, file or folder.</param>
/// <param name="Path">Where it was found.</param>
/// <param name="Message">Why it cannot be used.</param>
public sealed record LoadFailure(string Name, string Path, string Message)
{
    /// <summary>The failure as a sentence.</summary>
    public override string ToString() => $"The plugin \"{Name}\" ({Path}) was not loaded: {Message}";
}
