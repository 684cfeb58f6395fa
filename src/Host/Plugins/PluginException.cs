namespace SolidTP.Hosting;

/// <summary>A plugin threw, or gave an answer that the checker rejects.</summary>
/// <param name="plugin">The name of the plugin at fault.</param>
/// <param name="message">A sentence that names it and says what went wrong.</param>
/// <param name="innerException">What it threw, if it did.</param>
public sealed class PluginException(string plugin, string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>The name of the plugin at fault.</summary>
    public string Plugin { get; } = plugin;
}
