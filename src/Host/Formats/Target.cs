using System.Text;

namespace SolidTP.Hosting;

/// <summary>The file that a problem is being written to, and what the user is told about it.</summary>
internal sealed record Target(string Path, WriteOptions Options)
{
    public static StreamWriter OpenText(Stream stream, bool byteOrderMark = false) =>
        new(stream, new UTF8Encoding(byteOrderMark), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    public void Note(string message) => Options.Note?.Invoke($"{Path}: {message}");

    /// <summary>Refuses, naming all of them at once, if the format lacks room for some parts of the problem.</summary>
    public void RequireRoom(string format, IEnumerable<string> misfits, string advice)
    {
        if (string.Join("; ", misfits) is { Length: > 0 } list)
        {
            throw new InputException($"{Path}: {format} cannot hold {list}. Nothing was written. {advice}");
        }
    }
}
