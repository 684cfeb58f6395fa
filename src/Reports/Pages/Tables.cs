namespace SolidTP.Reports;

/// <summary>One cell of a table.</summary>
/// <param name="Text">What it shows.</param>
/// <param name="Order">What it sorts by, if it is a number.</param>
/// <param name="Tone">Its colour.</param>
internal sealed record Cell(string Text, double? Order = null, Tone Tone = Tone.Plain)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static Cell Of(long count) => Of((double)count);

    public static Cell Of(double number) => new(Numbers.Show(number), number);

    public static Cell OfLimit(double limit, string ifInfinite = "") => double.IsFinite(limit) ? Of(limit) : ifInfinite;

    public static Cell Of(Rational? number) => number is { } value ? new(Numbers.Show(value), value.ToDouble()) : new("");
}

internal static class Tables
{
    // A browser slows down beyond this.
    public const int MostRows = 5000;

    private const int RowsWorthFiltering = 20;

    /// <summary>Adds a table that a click on a heading sorts. Columns that hold nothing are left out.</summary>
    public static void Table(this Page page, string id, IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<Cell>> rows)
    {
        IReadOnlyList<Cell>[] shown = [.. rows.Take(MostRows + 1)];
        int[] columns = [.. Enumerable.Range(0, headings.Count).Where(column => shown.Any(row => row[column].Text.Length > 0))];
        string[] kinds = [.. headings.Select((_, column) => shown.Any(row => row[column].Order is not null) ? "number" : "text")];
        var head = columns.Select(
            column => Html.Of($"""<th scope="col" class="{kinds[column]}"><button>{headings[column]}</button></th>"""));
        var body = shown.Take(MostRows)
            .Select(row => Html.Of($"<tr>{columns.Select(column => Markup(row[column], kinds[column]))}</tr>"));
        var filter = shown.Length > RowsWorthFiltering
            ? Html.Of($"""<input type="search" data-filters="{id}" placeholder="Filter the rows" aria-label="Filter the rows">""")
            : null;
        if (shown.Length > 0)
        {
            var table = Html.Of($"""<table id="{id}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>""");
            page.Add($"""<section>{filter}<div class="table">{table}</div></section>""");
        }

        if (shown.Length > MostRows)
        {
            page.Remark($"Only the first {MostRows} rows are shown.");
        }
    }

    private static Html Markup(Cell cell, string kind)
    {
        var order = cell.Order is { } number ? Html.Of($" data-order=\"{number}\"") : null;
        var text = cell.Tone == Tone.Plain
            ? Html.Of($"{cell.Text}")
            : Html.Of($"""<span class="tag {Page.ClassOf(cell.Tone)}">{cell.Text}</span>""");
        return $"""<td class="{kind}"{order}>{text}</td>""";
    }
}
