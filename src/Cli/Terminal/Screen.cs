using System.Text;
using Spectre.Console;

namespace SolidTP.Cli;

/// <summary>Standard output for people. Everything printed through it is plain text, whatever a label holds.</summary>
#pragma warning disable CA1001 // It lasts as long as the process.
internal sealed class Screen
#pragma warning restore CA1001
{
    // A file or a pipe has no edge to wrap at.
    private const int UnlimitedWidth = 10_000;

    private readonly bool _isTerminal = !Console.IsOutputRedirected;

    public Screen()
    {
        if (_isTerminal && OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        Stream = NativeProcess.TakeStandardOutput();
        Writer = TextWriter.Synchronized(new StreamWriter(Stream, new UTF8Encoding(false), 1 << 14));
    }

    public Stream Stream { get; }

    public TextWriter Writer { get; }

    public void Line(string text = "")
    {
        Writer.WriteLine(PlainText.Of(text));
        Writer.Flush();
    }

    /// <summary>Prints a table. Columns from <paramref name="firstNumberColumn"/> on are aligned right.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows, int firstNumberColumn = int.MaxValue)
    {
        var table = new Spectre.Console.Table { Border = TableBorder.Square };
        for (int column = 0; column < headers.Count; column++)
        {
            table.AddColumn(
                new TableColumn(Cell(headers[column])) { Alignment = column >= firstNumberColumn ? Justify.Right : Justify.Left });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(Cell));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Writer),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = _isTerminal && Console.WindowWidth > 20 ? Console.WindowWidth : UnlimitedWidth;
        console.Write(table);
        Writer.Flush();
    }

    public void Flush() => Writer.Flush();

    private static Text Cell(string text) => new(PlainText.Of(text));
}
