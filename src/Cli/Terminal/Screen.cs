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

    private int Width => _isTerminal && Console.WindowWidth > 0 ? Console.WindowWidth : UnlimitedWidth;

    public void Line(string text = "")
    {
        Writer.WriteLine(PlainText.Of(text));
        Writer.Flush();
    }

    /// <summary>Whether a table of these rows, the header among them, is narrow enough.</summary>
    public bool Fits(IEnumerable<IEnumerable<string>> rows) => ColumnWidths.Of(Plain(rows), Width) is not null;

    /// <summary>
    /// Prints a table, or a line for each row if it is too wide. Columns from <paramref name="firstNumberColumn"/> on are aligned right.
    /// </summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows, int firstNumberColumn = int.MaxValue)
    {
        string[][] texts = Plain(rows.Prepend(headers));
        if (ColumnWidths.Of(texts, Width) is not { } widths)
        {
            Array.ForEach(texts[1..], row => Line(AsOneLine(texts[0], row)));
            return;
        }

        var table = new Spectre.Console.Table { Border = TableBorder.Square };
        for (int column = 0; column < headers.Count; column++)
        {
            var alignment = column >= firstNumberColumn ? Justify.Right : Justify.Left;
            table.AddColumn(new TableColumn(new Text(texts[0][column])) { Alignment = alignment, Width = widths[column] });
        }

        Array.ForEach(texts[1..], row => table.AddRow(row.Select(text => new Text(text))));
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Writer),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Width;
        console.Write(table);
        Writer.Flush();
    }

    public void Flush() => Writer.Flush();

    private static string[][] Plain(IEnumerable<IEnumerable<string>> rows) => [.. rows.Select(row => row.Select(PlainText.Of).ToArray())];

    private static string AsOneLine(string[] headers, string[] row) =>
        string.Join("; ", headers.Zip(row).Where(pair => pair.Second.Length > 0).Select(pair => $"{pair.First}: {pair.Second}"));
}
