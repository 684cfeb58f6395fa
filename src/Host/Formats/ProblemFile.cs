namespace SolidTP.Hosting;

/// <summary>Reads and writes problems in the format that a file's extension names.</summary>
public static class ProblemFile
{
    /// <summary>Reads a problem.</summary>
    /// <exception cref="InputException">The file cannot be read or is malformed.</exception>
    public static Problem Read(string path, ReadOptions? options = null) => ProblemJson.Parse(InputFile.Read(path), path, options?.TableNames);

    /// <summary>Writes a problem, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written, or its format cannot hold the problem.</exception>
    public static void Write(Problem problem, string path) => OutputFile.Write(path, stream => ProblemJson.Write(problem, stream));
}

/// <summary>How to read a problem file.</summary>
public sealed record ReadOptions
{
    /// <summary>The cell tables that the file may hold; pass <see cref="Workbench.TableNames"/> to allow those of plugins.</summary>
    public IReadOnlyList<string> TableNames { get; init; } = SolidTP.TableNames.Standard;

    /// <summary>Hears each thing that the reader decided for the user, as a sentence.</summary>
    public Action<string>? Note { get; init; }
}
