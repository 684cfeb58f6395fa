using System.Globalization;
using SolidTP.Hosting;
using SolidTP.Verification;

namespace SolidTP.Cli;

/// <summary>Prints each counterexample as tables, and then the verdicts.</summary>
internal static class VerifyView
{
    private const int MostRowsShown = 64;

    public static void Print(Screen screen, VerifyReport report)
    {
        foreach (var result in report.Results)
        {
            PrintCoverage(screen, result);
            if (result.Counterexample is { } problem)
            {
                PrintCounterexample(screen, result, problem);
            }
        }

        screen.Table(
            ["plugin", "verdict", "grounds", "feasible / infeasible / unbounded", "skipped"],
            report.Results.Select(result => Row(result, report)),
            firstNumberColumn: 3);
        foreach (string note in report.Results.SelectMany(Notes))
        {
            screen.Line(note);
        }

        string[] unexpected = [.. report.Results.Where(result => IsUnexpected(result, report)).Select(result => result.Name)];
        screen.Line(
            report.Shard is { } shard
                ? $"This is shard {shard.Number} of {shard.Count}; `solidtp merge` gives the verdicts of the whole run."
            : unexpected.Length > 0 ? $"Not as declared: {string.Join(", ", unexpected)}."
            : report.IsAsExpected ? "Every verdict is the one that its plugin declares."
            : "The run was stopped before its end.");
    }

    private static bool IsUnexpected(VerifyResult result, VerifyReport report) =>
        result is { IsAsExpected: false, Stopped: false } && report.Shard is null;

    private static string[] Row(VerifyResult result, VerifyReport report) =>
    [
        result.Name,
        result.Verdict.ToString().ToLowerInvariant() + (IsUnexpected(result, report) ? " (!)" : ""),
        result.Summary,
        $"{Count(result.Feasible)} / {Count(result.Infeasible)} / {Count(result.Unbounded)}",
        Count(result.Skipped),
    ];

    private static IEnumerable<string> Notes(VerifyResult result)
    {
        bool hasFailedDraw = result.FirstRefusal?.StartsWith("its own generator", StringComparison.Ordinal) == true;
        if (result is { Stopped: false, FirstRefusal: { } refusal } && (result.Verdict == Verdict.Untested || hasFailedDraw))
        {
            string advice =
                result.Mode == CaseMode.Random && result.Solver is null && !hasFailedDraw
                    ? " A plugin can draw its own cases by implementing IProblemSource."
                    : "";
            string which = result.Mode == CaseMode.Given ? "the" : "a";
            yield return $"{result.Name} skipped {which} problem: {refusal.TrimEnd('.')}.{advice}";
        }

        if (result is { Disputed: > 0, Verdict: not Verdict.Refuted })
        {
            yield return $"{result.Name}: in {Count(result.Disputed)} of the cases {result.Solver ?? "a reference solver"} "
                + "failed, or saw a failure that other solvers did not. That is not held against this plugin; verify that solver.";
        }
    }

    private static void PrintCoverage(Screen screen, VerifyResult result)
    {
        if (result is { Coverage.Count: > 0, Verdict: not Verdict.Refuted })
        {
            string verb = result.Stopped ? "stopped while listing" : "the run lists";
            screen.Line($"{result.Name}: {verb} every problem in whole numbers of these families.");
            result.Coverage.ToList().ForEach(family => screen.Line($"  {family}"));
            screen.Line();
        }
    }

    private static void PrintCounterexample(Screen screen, VerifyResult result, Problem problem)
    {
        screen.Line($"{result.Name} is refuted. The law that broke: {result.Law}.");
        screen.Line(result.Detail ?? "");
        screen.Line(
            result.ConfirmedBy switch
            {
                [] => "This rests on no solver's word.",
                [var only] => $"Seen with {only}; no second solver could take the problem.",
                var solvers => $"Seen with {string.Join(" and confirmed with ", solvers)}.",
            });
        string goal = $"{(problem.Sense == Sense.Max ? "maximise" : "minimise")} {problem.Objective}";
        screen.Line($"The problem: {problem.Shape}, {goal}, {(problem.WholeAmounts ? "whole" : "fractional")} amounts.");
        if (problem.CellCount <= MostRowsShown)
        {
            PrintCells(screen, problem);
            PrintRows(screen, problem);
        }

        screen.Line($"Replay: {result.Replay}");
        screen.Line();
    }

    private static void PrintCells(Screen screen, Problem problem)
    {
        string[] tables = [.. TableNames.Standard.Union(problem.Tables.Keys).Where(problem.Tables.ContainsKey)];
        string Kept(Grouping groups) =>
            string.Join(", ", groups.By.Select(axis => problem.Axes[axis].Name).DefaultIfEmpty("all cells"));
        string Title(string table) => problem.Tables[table].Grouping is { } groups ? $"{table} (by {Kept(groups)})" : table;
        string Entry(string table, int cell) => Limit(problem.Tables[table][cell], table == TableNames.Upper ? "" : "forbidden");

        screen.Table(
            [.. problem.Axes.Select(axis => axis.Name), .. tables.Select(Title)],
            Enumerable.Range(0, problem.CellCount)
                .Select(cell => problem.LabelsOf(cell).Concat(tables.Select(table => Entry(table, cell)))),
            firstNumberColumn: problem.Axes.Count);
    }

    private static void PrintRows(Screen screen, Problem problem)
    {
        string Weighted(Term term) => (term.Weight == 1 ? "" : $"{Numbers.Show(term.Weight)} × ") + problem.DescribeCell(term.Cell);
        string Sum(int row) =>
            problem.MarginOf(row) < problem.Margins.Count
                ? problem.DescribeRow(row)
                : string.Join(" + ", problem.TermsOf(row).Select(Weighted));

        if (problem.RowCount > 0)
        {
            var rows = Enumerable.Range(0, problem.RowCount)
                .Select(row => new[] { Sum(row), Limit(problem.LimitsOf(row).Min, ""), Limit(problem.LimitsOf(row).Max, "") });
            screen.Table(["sum", "min", "max"], rows, firstNumberColumn: 1);
        }
    }

    private static string Limit(double value, string ifInfinite) => double.IsFinite(value) ? Numbers.Show(value) : ifInfinite;

    private static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);
}
