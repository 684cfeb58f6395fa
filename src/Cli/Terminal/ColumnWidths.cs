using Spectre.Console;

namespace SolidTP.Cli;

/// <summary>Shares a line among a table's columns. Text may wrap between words, but a number or a name is never cut in two.</summary>
internal static class ColumnWidths
{
    // Longer words, such as paths, may be cut.
    private const int LongestWholeWord = 32;

    // A rule, and a space on each side of the text.
    private const int Frame = 3;

    /// <summary>The width of each column's text, or null if the table cannot fit.</summary>
    public static int[]? Of(IReadOnlyList<string[]> rows, int lineWidth)
    {
        int columns = rows[0].Length;
        int[] Widest(Func<string, int> width) =>
            [.. Enumerable.Range(0, columns).Select(column => rows.Max(row => column < row.Length ? width(row[column]) : 0))];
        int[] wanted = Widest(text => text.GetCellWidth());
        int[] widths = Widest(text => Math.Max(1, text.Split(' ').Max(WidthKeptWhole)));
        int spare = lineWidth - (Frame * columns) - 1 - widths.Sum();
        for (int left = spare; left > 0; left--)
        {
            int[] cramped = [.. Enumerable.Range(0, columns).Where(column => widths[column] < wanted[column])];
            if (cramped.Length == 0)
            {
                break;
            }

            widths[cramped.MinBy(column => widths[column])]++;
        }

        return spare < 0 ? null : widths;
    }

    private static int WidthKeptWhole(string word) =>
        word.Any(char.IsLetter) ? Math.Min(word.GetCellWidth(), LongestWholeWord) : word.GetCellWidth();
}
