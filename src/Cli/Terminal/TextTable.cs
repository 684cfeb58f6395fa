using Spectre.Console;

namespace SolidTP.Cli;

/// <summary>Draws rows of users' text as a table with rules, or as a line each where a table would not fit.</summary>
internal static class TextTable
{
    public static bool Fits(int lineWidth, IEnumerable<IEnumerable<string>> rows) => ColumnWidths.Of(Plain(rows), lineWidth) is not null;

    public static void Write(
        TextWriter writer, int lineWidth, IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows, int firstNumberColumn)
    {
        string[][] texts = Plain(rows.Prepend(headers));
        if (ColumnWidths.Of(texts, lineWidth) is not { } widths)
        {
            Array.ForEach(texts[1..], row => writer.WriteLine(AsOneLine(texts[0], row)));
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
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = lineWidth;
        console.Write(table);
    }

    private static string[][] Plain(IEnumerable<IEnumerable<string>> rows) => [.. rows.Select(row => row.Select(PlainText.Of).ToArray())];

    private static string AsOneLine(string[] headers, string[] row) =>
        string.Join("; ", headers.Zip(row).Where(pair => pair.Second.Length > 0).Select(pair => $"{pair.First}: {pair.Second}"));
}
