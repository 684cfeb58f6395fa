using static SolidTP.Tests.Haley.HaleyCases;

namespace SolidTP.Tests.Haley;

public class HaleyTraceTests
{
    [Theory]
    [InlineData("north-west", 1015)]
    [InlineData("least-cost", 814)]
    [InlineData("vogel", 779)]
    public void Each_rule_starts_from_its_textbook_plan(string rule, int cost)
    {
        var problem = Classic([7, 9, 18], [5, 8, 7, 14], 19, 30, 50, 10, 70, 30, 40, 60, 40, 8, 70, 20);
        string[] lines = TraceOf(problem, rule);

        Assert.Contains($"Tableau 1: cost {cost}", lines);
        Assert.Contains("  No cell can lower the cost: 743 is the least.", lines);
    }

    [Theory]
    [InlineData("north-west")]
    [InlineData("least-cost")]
    [InlineData("vogel")]
    public void A_degenerate_start_still_has_a_full_basis(string rule)
    {
        var problem = Classic([2, 2, 2], [2, 2, 2], 1, 5, 3, 4, 1, 6, 2, 7, 1);
        var first = TraceOf(problem, rule).SkipWhile(line => line != "").Take(7);

        Assert.Equal(3 + 3 - 1, string.Concat(first).Count(letter => letter == '['));
    }

    [Fact]
    public void Planar_potentials_have_Haleys_letters()
    {
        string trace = string.Join('\n', TraceOf(Product.Example("delhi-pds"), "least-cost"));

        Assert.Contains("u(destination, commodity)", trace);
        Assert.Contains("v(origin, commodity)", trace);
        Assert.Contains("w(origin, destination)", trace);
        Assert.Contains("Tableau 1, first phase", trace);
    }

    [Fact]
    public void A_label_cannot_send_commands_to_the_terminal()
    {
        var problem = new Problem(new Axis("from", "\u001b[2J", "b"), new Axis("to", 1)) { Cost = 1, Margins = [Margin.Equal([0], 1)] };
        string trace = string.Concat(TraceOf(problem, "auto"));

        Assert.Contains("?[2J", trace);
        Assert.DoesNotContain('\u001b', trace);
    }

    private static string[] TraceOf(Problem problem, string rule)
    {
        var trace = new StringWriter { NewLine = "\n" };
        Solve(problem, rule, trace);
        return trace.ToString().Split('\n');
    }
}
