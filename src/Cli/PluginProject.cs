using System.Text;
using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>A new plugin project. It gets its own copy of the contracts, so it needs no package feed and outlives this install.</summary>
internal sealed class PluginProject
{
    private const int LongestName = 60;

    private readonly string _name;
    private readonly string _kind;
    private readonly string _words;

    public PluginProject(string kind, string name)
    {
        _kind = kind is "solver" or "transform" or "objective" or "claim"
            ? Capitalised(kind)
            : throw new InputException($"KIND: found \"{kind}\"; solver, transform, objective or claim is needed.");

        // The name becomes a folder, a C# identifier and a string in C# source, so it may hold nothing that any of them acts on.
        _name = name.Length is > 0 and <= LongestName && char.IsAsciiLetter(name[0])
            && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
            ? name
            : throw new InputException(
                $"NAME: found \"{name}\"; it needs a letter and then letters, digits, hyphens or underscores, {LongestName} at most.");
        _words = string.Concat(name.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries).Select(Capitalised));
    }

    /// <summary>Writes the project and lists its files, the plugin's source first. It replaces nothing.</summary>
    public string[] WriteTo(string folder)
    {
        string contracts = typeof(IPlugin).Assembly.Location;
        (string Path, byte[] Bytes)[] files =
        [
            (Path.Combine(folder, $"{_words}{_kind}.cs"), Filled($"Template{_kind}.cs")),
            (Path.Combine(folder, $"{_name}.csproj"), Filled("Project.xml")),
            .. new[] { contracts, Path.ChangeExtension(contracts, ".xml") }.Where(File.Exists)
                .Select(file => (Path.Combine(folder, "lib", Path.GetFileName(file)), File.ReadAllBytes(file))),
        ];
        string? obstacle = files.Select(file => file.Path).FirstOrDefault(Path.Exists)
            ?? (Directory.Exists(folder) ? Directory.GetFiles(folder, "*.csproj").FirstOrDefault() : null);
        if (obstacle is not null || folder.Length == 0)
        {
            throw new InputException(
                obstacle is null ? "--out: the folder's name is empty." : $"{obstacle} exists; choose another folder with --out.");
        }

        Directory.CreateDirectory(Path.Combine(folder, "lib"));
        Array.ForEach(files, file => OutputFile.Write(file.Path, stream => stream.Write(file.Bytes)));
        return [.. files.Select(file => file.Path)];
    }

    private byte[] Filled(string template)
    {
        using var reader = new StreamReader(typeof(PluginProject).Assembly.GetManifestResourceStream($"templates/{template}")
            ?? throw new FileNotFoundException("The tool was built without its templates.", template));
        return Encoding.UTF8.GetBytes(reader.ReadToEnd()
            .Replace("PluginNamespace", $"{_words}Plugin", StringComparison.Ordinal)
            .Replace($"class Template{_kind}", $"class {_words}{_kind}", StringComparison.Ordinal)
            .Replace("template-name", _name, StringComparison.Ordinal));
    }

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
