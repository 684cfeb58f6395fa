using System.Globalization;

namespace SolidTP.Tests.Haley;

public class HaleyCommandTests
{
    private static readonly string Awkward = Path.Combine(Product.Root, "tests", "Awkward");

    [Fact]
    public void The_manuals_trace_is_what_the_command_prints()
    {
        string[] blocks = File.ReadAllText(Path.Combine(Product.Root, "docs", "methods", "haley.md"))
            .ReplaceLineEndings("\n").Split("```");
        string Block(string language) =>
            blocks.Single(block => block.StartsWith(language + "\n", StringComparison.Ordinal))[language.Length..];
        using var scratch = new Scratch();

        var run = Tool.Run(
            "solve", scratch.Write("mills.json", Block("json")), "--solver", "haley", "--trace", "--option", "start=north-west");

        Assert.Contains(Block("text"), (run.Expect(0).Output + run.Error).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Every_awkward_cost_problem_gets_its_value_and_its_relaxation_a_certificate()
    {
        var options = new SolveOptions { Solver = "haley" };
        var cases = File.ReadLines(Path.Combine(Awkward, "expected.csv")).Skip(1).Select(line => line.Split(','))
            .Where(fields => fields[1] != "refused")
            .Select(fields => (Problem: ProblemFile.Read(Path.Combine(Awkward, fields[0])), Status: fields[1], Value: fields[2]))
            .Where(one => one.Problem.IsLinear)
            .ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, one =>
        {
            var result = Product.Workbench.Solve(one.Problem, options);
            Assert.Equal(one.Status, result.Status.ToString(), ignoreCase: true);
            double expected = one.Value == "" ? 0 : double.Parse(one.Value, CultureInfo.InvariantCulture);
            Assert.Equal(expected, result.Value?.ToDouble() ?? 0, 1e-9);
            Assert.Equal(Proof.Certificate, Product.Workbench.Solve(one.Problem with { WholeAmounts = false }, options).Proof);
        });
    }
}
