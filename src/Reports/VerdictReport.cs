using System.Globalization;
using System.Text;
using SolidTP.Comparison;
using SolidTP.Verification;

namespace SolidTP.Reports;

/// <summary>The page for a run of <c>verify</c>: the verdicts, and each counterexample in full.</summary>
public static class VerdictReport
{
    private const int MostCellsShown = 400;

    public static void Write(VerifyReport report, string path)
    {
        var results = report.Results;
        var counts = results.CountBy(result => result.Verdict).OrderBy(count => count.Key);
        string verdicts = string.Join(", ", counts.Select(count => $"{Words.Of(count.Key)} {count.Value}"));
        var page = new Page("Verification", $"{Words.Count(results.Count, "plugin")}: {verdicts}");
        string[] unexpected = [.. results.Where(result => !result.IsAsExpected && !result.Stopped).Select(result => result.Name)];
        var (tone, headline) =
            report.Shard is { } shard ? (Tone.Doubtful, $"This is shard {shard.Number} of {shard.Count}, not the whole run.")
            : unexpected.Length > 0 ? (Tone.Bad, $"Not as declared: {string.Join(", ", unexpected)}.")
            : results.Any(result => result.Stopped) ? (Tone.Doubtful, "The run was stopped before its end.")
            : (Tone.Good, "Every verdict is the one that its plugin declares.");
        page.Banner(tone, headline);
        page.Table("verdicts", ["name", "kind", "verdict", "declared", "cases", "skipped", "seed", "grounds"], results.Select(RowOf));
        page.Remark("“Holds” means that no counterexample was found; it is not a proof.");
        foreach (var result in results.OrderBy(result => result.IsAsExpected))
        {
            if (result.Counterexample is { } problem)
            {
                AddCounterexample(page, result, problem);
            }
            else if (result.Coverage.Count > 0)
            {
                page.Heading($"{result.Name}: the families that the run lists");
                page.List(result.Coverage);
            }
        }

        page.Write(path);
    }

    private static IReadOnlyList<Cell> RowOf(VerifyResult result) =>
    [
        result.Name,
        result.Kind,
        new Cell(Words.Of(result.Verdict), Tone: result.Verdict == Verdict.Untested ? Tone.Doubtful
            : !result.IsAsExpected ? Tone.Bad
            : result.Verdict == Verdict.Holds ? Tone.Good
            : Tone.Doubtful),
        Words.Of(result.Expected),
        Cell.Of(result.Cases),
        Cell.Of(result.Skipped),
        result.Mode == CaseMode.Random ? new Cell(result.Seed.ToString(CultureInfo.InvariantCulture), result.Seed) : "",
        result.Summary,
    ];

    private static void AddCounterexample(Page page, VerifyResult result, Problem problem)
    {
        string goal = $"{(problem.Sense == Sense.Max ? "maximise" : "minimise")} {problem.Objective}";
        page.Heading($"A counterexample to {result.Name}");
        page.Facts(
            ("Law", result.Law),
            ("How it breaks", result.Detail),
            ("Seen with", string.Join(", ", result.ConfirmedBy)),
            ("Problem", $"{problem.Shape}, {goal}, {(problem.WholeAmounts ? "whole" : "fractional")} amounts"));
        if (Math.Max(problem.CellCount, problem.RowCount) <= MostCellsShown)
        {
            page.Add($"""<div class="figures">""");
            AddCells(page, $"{result.Name}-cells", problem);
            AddRows(page, $"{result.Name}-rims", problem);
            page.Add($"</div>");
            using var file = new MemoryStream();
            ProblemJson.Write(problem, file);
            var lines = Encoding.UTF8.GetString(file.ToArray()).Split('\n').Select(line => Html.Of($"{line}"));
            page.Add($"<details><summary>As a problem file</summary><pre>{lines}</pre></details>");
        }

        page.Add($"<pre>{result.Replay}</pre>");
    }

    private static void AddCells(Page page, string id, Problem problem)
    {
        string[] tables = [.. TableNames.Standard.Union(problem.Tables.Keys).Where(problem.Tables.ContainsKey)];
        var titles = tables.Select(table => problem.Tables[table].Grouping is null ? table : $"{table} (of its group)");
        string[] headings = [.. problem.Axes.Select(axis => axis.Name), .. titles];
        page.Table(id, headings, Enumerable.Range(0, problem.CellCount).Select(IReadOnlyList<Cell> (cell) =>
        [
            .. problem.LabelsOf(cell).Select(label => new Cell(label)),
            .. tables.Select(table => Cell.OfLimit(problem.Tables[table][cell], table == TableNames.Upper ? "" : "forbidden")),
        ]));
    }

    private static void AddRows(Page page, string id, Problem problem)
    {
        string TermOf(Term term) => (term.Weight == 1 ? "" : $"{Numbers.Show(term.Weight)} × ") + problem.DescribeCell(term.Cell);
        page.Table(id, ["sum", "min", "max"], Enumerable.Range(0, problem.RowCount).Select(IReadOnlyList<Cell> (row) =>
        [
            problem.MarginOf(row) < problem.Margins.Count
                ? problem.DescribeRow(row)
                : string.Join(" + ", problem.TermsOf(row).Select(TermOf)),
            Cell.OfLimit(problem.LimitsOf(row).Min),
            Cell.OfLimit(problem.LimitsOf(row).Max),
        ]));
    }
}
