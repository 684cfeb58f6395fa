using SolidTP.Verification;

namespace SolidTP.Tests;

/// <summary>The laws use every core and watch the clock, so their tests take turns.</summary>
internal static class LawCollection
{
    public const string Name = "Laws";
}

internal static class Counterexamples
{
    public static IEnumerable<double> Numbers(Problem problem) =>
        problem.Tables.Values.SelectMany(table => table.Values.ToArray())
            .Concat(
                Enumerable.Range(0, problem.RowCount)
                    .Select(problem.LimitsOf)
                    .SelectMany(limits => new[] { limits.Min, limits.Max }))
            .Where(double.IsFinite);

    public static void AssertReplays(Verifier verifier, VerifyResult result)
    {
        using var file = new MemoryStream();
        ProblemJson.Write(result.Counterexample, file);
        var saved = ProblemJson.Parse(file.ToArray(), "counterexample", Product.Workbench.TableNames);

        var replayed = verifier.Verify(result.Name, new VerifyOptions { On = saved });

        Assert.Equal((Verdict.Refuted, result.Law, result.Detail), (replayed.Verdict, replayed.Law, replayed.Detail));
    }

    public static string Text(params VerifyResult[] results) => Text(new VerifyReport(results));

    public static string Text(VerifyReport report)
    {
        using var stream = new MemoryStream();
        VerifyJson.Write(report, stream);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }
}
