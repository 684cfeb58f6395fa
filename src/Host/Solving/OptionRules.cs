namespace SolidTP.Hosting;

/// <summary>Refuses settings that would otherwise be ignored or misread.</summary>
internal static class OptionRules
{
    /// <summary>Timers count milliseconds in 31 bits.</summary>
    public static readonly TimeSpan LongestTimer = TimeSpan.FromDays(24);

    public static void Check(Catalog catalog, SolveOptions options)
    {
        if (options.Threads < 1)
        {
            throw new InputException($"The number of threads is {options.Threads}; it must be 1 or more.");
        }

        if (options.TimeLimit < TimeSpan.Zero || options.TimeLimit > TimeSpan.FromDays(3650))
        {
            throw new InputException("The time limit must be between zero and ten years.");
        }

        foreach (var (name, value) in options.PluginOptions)
        {
            CheckPluginOption(catalog, name, value);
        }
    }

    private static void CheckPluginOption(Catalog catalog, string name, string value)
    {
        PluginOption[] declared = [.. catalog.Plugins.SelectMany(plugin => plugin.Options)];
        var matching = Array.FindAll(declared, option => option.Name == name);
        if (matching.Length == 0)
        {
            var names = declared.Select(option => option.Name).Distinct();
            throw new InputException($"No plugin has the option \"{name}\". {Spelling.Suggest(name, names)}");
        }

        if (!matching.Any(option => option.Choices.Count == 0 || option.Choices.Contains(value)))
        {
            var choices = matching.SelectMany(option => option.Choices).Distinct();
            throw new InputException($"The option \"{name}\" cannot be \"{value}\". {Spelling.Suggest(value, choices)}");
        }
    }
}
