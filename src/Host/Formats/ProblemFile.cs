namespace SolidTP.Hosting;

/// <summary>
/// Reads and writes problems in the format that a file's extension names: .json, .csv, .tsv, .xlsx and .min both ways, and
/// .mps, .lp and .tex for other tools to read.
/// </summary>
public static class ProblemFile
{
    /// <summary>Reads a problem. The path "-" is standard input; its content gives the format, as for an unknown extension.</summary>
    /// <exception cref="InputException">The file cannot be read or is malformed.</exception>
    public static Problem Read(string path, ReadOptions? options = null)
    {
        options ??= new();
        string file = InputFile.NameOf(path);
        var bytes = InputFile.Read(
            path, opening => FileFormats.OfInput(path, opening) == FileFormat.Json ? FileLimits.JsonBytes : FileLimits.TableBytes);
        return FileFormats.OfInput(path, bytes) switch
        {
            FileFormat.Json => ProblemJson.Parse(TextDecoder.ToUtf8(bytes, file, options), file, options.TableNames),
            FileFormat.Csv or FileFormat.Tsv => TableFile.ReadCsv(TextDecoder.ToUtf8(bytes, file, options), file, options),
            FileFormat.Workbook => TableFile.ReadWorkbook(bytes, file, options),
            FileFormat.Dimacs => DimacsReader.Read(TextDecoder.ToUtf8(bytes, file, options), file, options),
            _ => throw new InputException($"{file}: this format is only written. A problem is read from .json, .csv, .xlsx or .min."),
        };
    }

    /// <summary>Writes a problem, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written, or its format cannot hold the problem.</exception>
    public static void Write(Problem problem, string path) => Write(problem, path, new WriteOptions());

    /// <inheritdoc cref="Write(Problem, string)"/>
    public static void Write(Problem problem, string path, WriteOptions options)
    {
        var format = FileFormats.ByExtension(path)
            ?? throw new InputException($"{path}: a problem file must end in .json, .csv, .tsv, .xlsx, .min, .mps, .lp or .tex.");
        var target = new Target(path, options);
        OutputFile.Write(path, format switch
        {
            FileFormat.Json => stream => ProblemJson.Write(problem, stream),
            FileFormat.Dimacs => stream => DimacsWriter.Write(problem, stream, target),
            FileFormat.Mps => stream => MpsWriter.Write(new ExportedModel(problem, target), stream, target),
            FileFormat.Lp => stream => LpWriter.Write(new ExportedModel(problem, target), stream),
            FileFormat.Latex => stream => LatexTables.WriteProblem(problem, stream, target),
            _ => stream => TableFile.Write(problem, format, stream, target),
        });
    }
}
