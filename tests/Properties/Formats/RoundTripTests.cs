using FsCheck;
using FsCheck.Xunit;

namespace SolidTP.Tests.Formats;

[Properties(Replay = "1,7", MaxTest = 100)]
public sealed class RoundTripTests : IDisposable
{
    private static readonly ReadOptions WithStorage = new() { TableNames = [.. TableNames.Standard, "storage"] };

    private readonly Scratch _scratch = new();

    [Property]
    public void A_long_table_gives_the_problem_back(DoNotSize<int> seed) =>
        AssertRoundTrip(RandomProblems.Any(new(seed.Item)), new(), "csv", "tsv", "xlsx", "json");

    [Property]
    public void A_tableau_gives_the_problem_back(DoNotSize<int> seed) =>
        AssertRoundTrip(RandomProblems.Tableau(new(seed.Item)), new() { Tableau = true }, "csv", "xlsx");

    [Property]
    public void A_network_gives_the_problem_back(DoNotSize<int> seed) =>
        AssertRoundTrip(RandomProblems.Network(new(seed.Item)), new(), "min");

    [Fact]
    public void Every_example_comes_back_from_a_table()
    {
        foreach (string path in Directory.GetFiles(Product.ExamplePath(""), "*.json"))
        {
            AssertRoundTrip(ProblemFile.Read(path), new(), "csv", "xlsx");
        }
    }

    [Fact]
    public void Limits_on_the_same_sum_are_merged_with_a_note()
    {
        var problem = new Problem(new Axis("a", 2), new Axis("b", 1))
        {
            Cost = 1,
            Margins = [new([0], 1, 9), new([0], Table.Of(0, 2), 7), new([1, 0], -1, Table.Of(5, 6))],
        };
        List<string> notes = [];
        ProblemFile.Write(problem, _scratch.PathOf("p.csv"), new() { Note = notes.Add });

        var expected = problem with { Upper = Table.Of(5, 6), Margins = [new([0], Table.Of(1, 2), 7)] };
        Assert.Equal(RandomProblems.Facts(expected), RandomProblems.Facts(ProblemFile.Read(_scratch.PathOf("p.csv"))));
        Assert.Contains("tightest", Assert.Single(notes));
    }

    [Theory]
    [InlineData("delhi-pds", "p.min", false, "3 axes")]
    [InlineData("dead-mileage-1-flow", "p.min", false, "the total flow; supplies or demands that are not exact")]
    [InlineData("dead-mileage-1-flow", "p.csv", true, "a limit on the total flow")]
    [InlineData("time-cost", "p.xlsx", true, "the table \"time\"")]
    [InlineData("two-stage", "p.lp", false, "the objective \"two-stage-time\"")]
    [InlineData("delhi-pds", "p.docx", false, "must end in")]
    public void A_format_says_what_it_cannot_hold_and_leaves_the_old_file(string example, string file, bool tableau, string message)
    {
        string path = _scratch.Write(file, "old");
        var options = new WriteOptions { Tableau = tableau, Workbench = Product.Workbench };
        Assert.Contains(
            message, Assert.Throws<InputException>(() => ProblemFile.Write(Product.Example(example), path, options)).Message);
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void Side_rows_are_never_dropped()
    {
        var problem = Product.Example("laptops") with { SideRows = [new([new(0)], max: 1)] };
        Assert.Contains(
            "constraints", Assert.Throws<InputException>(() => ProblemFile.Write(problem, _scratch.PathOf("p.xlsx"))).Message);
    }

    public void Dispose() => _scratch.Dispose();

    private void AssertRoundTrip(Problem problem, WriteOptions options, params string[] extensions)
    {
        foreach (string path in extensions.Select(extension => _scratch.PathOf("problem." + extension)))
        {
            ProblemFile.Write(problem, path, options);
            Reading.AssertSame(problem, ProblemFile.Read(path, WithStorage));
        }
    }
}
