namespace SolidTP.Hosting;

/// <summary>Reads and writes results in the format that a file's extension names.</summary>
public static class ResultFile
{
    /// <summary>Reads a JSON result without checking it.</summary>
    /// <exception cref="InputException">The file cannot be read or is malformed.</exception>
    public static Result Read(string path, Problem problem) => ResultJson.Parse(InputFile.Read(path), path, problem);

    /// <summary>Refuses a path whose extension names no result format, so that a caller can ask before a long solve.</summary>
    /// <exception cref="InputException">It names none.</exception>
    public static void RequireFormat(string path)
    {
        if (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{path}: a result file must end in .json.");
        }
    }

    /// <summary>Writes a result, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Problem problem, Result result, string path, bool shadowPrices = false) =>
        OutputFile.Write(path, stream => ResultJson.Write(problem, result, stream, shadowPrices));
}
