using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace SolidTP.Comparison;

/// <summary>Rows as a table for a spreadsheet or a data frame.</summary>
internal static class RowCsv
{
    private static readonly (string Name, Func<Row, string> Cell)[] Columns =
    [
        ("problem", row => Text(row.Problem)),
        ("size", row => Text(row.Size)),
        ("cells", row => Number(row.Cells)),
        ("seed", row => Number(row.Seed)),
        ("objectiveName", row => Text(row.ObjectiveName)),
        ("solver", row => Text(row.Solver)),
        ("via", row => Text(string.Join(',', row.Via))),
        ("repeat", row => Number(row.Repeat)),
        ("outcome", row => Words.Of(row.Ending)),
        ("status", row => Words.Of(row.Status)),
        ("objective", row => row.Value?.ToDecimalString() ?? ""),
        ("bound", row => row.Bound?.ToDecimalString() ?? ""),
        ("front", row => row.Front is null ? "" : Words.Value(row)),
        ("proof", row => Words.Of(row.Proof)),
        ("solveSeconds", row => Number(row.Seconds?.Solve)),
        ("checkSeconds", row => Number(row.Seconds?.Check)),
        ("message", row => Text(row.Message)),
        ("blamed", row => Text(row.Blamed)),
        ("timeLimit", row => Number(row.Settings.TimeLimit)),
        ("memoryLimit", row => Number(row.Settings.MemoryLimit)),
        ("threads", row => Number(row.Settings.Threads)),
        ("options", row => Pairs(row.Settings.Options)),
        ("tool", row => Text(row.Tool)),
        ("plugins", row => Pairs(row.Plugins)),
        ("machine", row => Text(row.Machine.ToString())),
        ("problemHash", row => Text(row.ProblemHash)),
        ("key", row => Text(row.Key)),
    ];

    public static void Write(IEnumerable<Row> rows, Stream stream)
    {
        var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        using var table = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes });
        var lines = rows.Select(row => Columns.Select(column => column.Cell(row))).Prepend(Columns.Select(column => column.Name));
        foreach (var line in lines)
        {
            line.ToList().ForEach(table.WriteField);
            table.NextRecord();
        }
    }

    // Some spreadsheets split at semicolons and tabs too, which would let a formula begin in the middle of a field.
    private static bool NeedsQuotes(ShouldQuoteArgs cell) =>
        cell.Field?.Any(letter => letter is ',' or ';' or '"' || char.IsControl(letter)) == true;

    // A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first.
    private static string Text(string? text) => text?.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text ?? "";

    private static string Number(IFormattable? number) => number?.ToString(null, CultureInfo.InvariantCulture) ?? "";

    private static string Pairs(SortedDictionary<string, string> pairs) =>
        Text(string.Join(' ', pairs.Select(pair => $"{pair.Key}={pair.Value}")));
}
