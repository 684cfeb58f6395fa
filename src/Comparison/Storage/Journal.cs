using System.Text;
using System.Text.Json;

namespace SolidTP.Comparison;

/// <summary>
/// Saves rows as they come. Each process appends to a new file of its own, so writers never meet, even on a network file
/// system, and nothing is ever written after a line that a kill has torn.
/// </summary>
internal sealed class Journal(string folder) : IDisposable
{
    private FileStream? _file;

    /// <summary>The rows of every journal in a folder, oldest file first.</summary>
    public static IEnumerable<Row> ReadAll(string folder, Action<string> warn) => Directory.Exists(folder)
        ? Directory.GetFiles(folder, "*.jsonl").Order(StringComparer.Ordinal).SelectMany(path => Read(path, warn))
        : [];

    /// <summary>Returns once the rows are on the disk.</summary>
    public void Append(params IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            _file ??= Create();
            _file.Write([.. JsonSerializer.SerializeToUtf8Bytes(row, StoredJson.Line.Row), (byte)'\n']);
        }

        _file?.Flush(flushToDisk: true);
    }

    public void Dispose() => _file?.Dispose();

    private FileStream Create()
    {
        Directory.CreateDirectory(folder);
        string name = FormattableString.Invariant($"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid():N}.jsonl");
        return new FileStream(Path.Combine(folder, name), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
    }

    private static IEnumerable<Row> Read(string path, Action<string> warn)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.UTF8);
        string[] lines = reader.ReadToEnd().Split('\n');
        for (int index = 0; index < lines.Length; index++)
        {
            if (TryParse(lines[index], path) is { } row)
            {
                yield return row;
            }
            else if (index < lines.Length - 1)
            {
                // What follows the last line break is empty, torn by a kill, or still being written. Anything else is damage.
                warn($"{path}, line {index + 1}: this is not a saved run; it is ignored.");
            }
        }
    }

    private static Row? TryParse(string line, string path)
    {
        try
        {
            StoredJson.RequireFormat(line, path);
            return JsonSerializer.Deserialize(line, StoredJson.Line.Row);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
