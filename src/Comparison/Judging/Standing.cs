namespace SolidTP.Comparison;

/// <summary>How one solver and route did.</summary>
/// <param name="Method">The solver and its route.</param>
/// <param name="Counts">The number of its runs under each of <see cref="Headings"/>.</param>
/// <param name="Seconds">For each problem that every repeat settled, none of them wrongly: the median time.</param>
public sealed record Standing(string Method, IReadOnlyList<int> Counts, IReadOnlyDictionary<ProblemEntry, double> Seconds)
{
    public const string Solved = "solved";
    public const string Unproved = "unproved";
    public const string Declined = "declined";
    public const string Limit = "limit";
    public const string Fault = "fault";
    public const string Wrong = "wrong";

    /// <summary>Shorter times are below what the clock and the machine can tell apart, and count as this.</summary>
    private const double ShortestTime = 1e-5;

    /// <summary>Every run falls under exactly one of these.</summary>
    public static IReadOnlyList<string> Headings { get; } = [Solved, Unproved, Declined, Limit, Fault, Wrong];

    /// <summary>The geometric mean of <see cref="Seconds"/>; null if it solved nothing.</summary>
    public double? MeanSeconds => Seconds.Count == 0 ? null : Math.Exp(Seconds.Values.Average(Math.Log));

    /// <summary>Which of <see cref="Headings"/> a run falls under.</summary>
    public static string HeadingOf(Row row, Findings findings) =>
        findings.IsWrong(row) ? Wrong
        : row.IsFault ? Fault
        : row.HitLimit ? Limit
        : row.Ending == Ending.Declined ? Declined
        : row.IsSettled ? Solved
        : Unproved;

    /// <summary>
    /// The ratios of a Dolan-Moré performance profile, in rising order: for each problem that this method solved, its time
    /// over the least time of any method.
    /// </summary>
    public IReadOnlyList<double> Ratios(IReadOnlyList<Standing> everyone)
    {
        double Best(ProblemEntry problem) => everyone.Min(other => other.Seconds.GetValueOrDefault(problem, double.PositiveInfinity));
        return [.. Seconds.Select(own => own.Value / Best(own.Key)).Order()];
    }

    internal static IReadOnlyList<Standing> ListFor(Findings findings)
    {
        var byMethod = findings.ByProblem.SelectMany(rows => rows.Select(row => (Problem: rows.Key, Row: row)))
            .ToLookup(run => run.Row.Method);
        return
        [
            .. from solver in findings.Experiment.Solvers
               from route in findings.Experiment.Routes
               let method = Row.MethodName(solver, route)
               where byMethod.Contains(method)
               select Of(method, byMethod[method].ToLookup(run => run.Problem, run => run.Row), findings),
        ];
    }

    private static Standing Of(string method, ILookup<ProblemEntry, Row> byProblem, Findings findings)
    {
        var counts = byProblem.SelectMany(rows => rows).CountBy(row => HeadingOf(row, findings)).ToDictionary();
        var seconds = byProblem.Where(rows => rows.All(row => HeadingOf(row, findings) == Solved))
            .ToDictionary(rows => rows.Key, rows => Math.Max(ShortestTime, Median(rows.Select(row => row.Seconds?.Solve ?? 0))));
        return new Standing(method, [.. Headings.Select(heading => counts.GetValueOrDefault(heading))], seconds);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
