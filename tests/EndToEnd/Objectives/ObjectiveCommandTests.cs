using System.Text.Json;

namespace SolidTP.Tests.Objectives;

public class ObjectiveCommandTests
{
    [Fact]
    public void Papers_runs_from_any_folder_and_gives_a_reason_for_each_difference()
    {
        using Scratch scratch = new();

        var examples = Tool.RunProgram(Tool.Command, scratch.Folder, ["papers", "--json"]).Expect(0)
            .Json.GetProperty("examples").EnumerateArray();

        var differing = examples.Where(example => !example.GetProperty("agrees").GetBoolean()).ToList();
        Assert.Equal(11, examples.Count());
        Assert.Equal(
            ["delhi-pds", "time-cost", "fixed-charge-quadratic"],
            differing.Select(example => example.GetProperty("name").GetString()));
        Assert.Equal((85, 87), (differing[0].GetProperty("printed").GetInt32(), differing[0].GetProperty("computed").GetInt32()));
        Assert.Equal(355060, differing[2].GetProperty("computedFront")[2][0].GetInt32());
        Assert.All(differing, example => Assert.NotEmpty(example.GetProperty("reason").GetString()));
    }

    [Fact]
    public void Papers_lists_the_examples_that_a_solver_refuses_beside_those_that_it_solves()
    {
        string output = Tool.Run("papers", "--solver", "network").Expect(2).Output;

        Assert.Contains("(244, 8) (254, 5) (285, 4)", output);
        Assert.Contains("it needs two axes", output);
    }

    [Fact]
    public void Sweep_replaces_the_files_total_flow_and_marks_the_paradox()
    {
        var outcome = Tool.Run("sweep", "examples/dead-mileage-2-flow.json", "--flow", "12..15", "--json").Expect(0);

        var points = outcome.Json.GetProperty("points").EnumerateArray();
        Assert.Equal(["null", "31", "29", "30"], points.Select(point => point.GetProperty("objective").GetRawText()));
        Assert.Equal([false, true, false, false], points.Select(point => point.GetProperty("paradox").GetBoolean()));
        Assert.Contains("replaces", outcome.Error);
    }

    [Theory]
    [InlineData(0, "less flow costs more", "--flow", "13..14", "--step", "0.5", "--relax")]
    [InlineData(1, "No best plan", "--flow", "0..5")]
    [InlineData(3, "unknown", "--flow", "13..14", "--time-limit", "0")]
    [InlineData(2, "--flow", "--flow", "a..b")]
    [InlineData(2, "first ≤ last", "--flow", "9..3")]
    [InlineData(2, "step above 0", "--flow", "3..9", "--step", "0")]
    [InlineData(2, "the limit is", "--flow", "0..1e15")]
    public void Sweep_says_how_it_ended(int exitCode, string words, params string[] flags)
    {
        var outcome = Tool.Run(["sweep", "examples/dead-mileage-2.json", .. flags]).Expect(exitCode);

        Assert.Contains(words, outcome.Output + outcome.Error);
    }

    [Fact]
    public void A_two_stage_result_holds_its_stages_and_passes_check()
    {
        using Scratch scratch = new();
        string file = scratch.PathOf("result.json");

        Tool.Run("solve", "examples/two-stage.json", "--out", file).Expect(0);

        Tool.Run("check", "examples/two-stage.json", file).Expect(0);
        using var result = JsonDocument.Parse(File.ReadAllText(file));
        Assert.All(
            result.RootElement.GetProperty("front").EnumerateArray(),
            point => Assert.Equal(2, point.GetProperty("parts").GetArrayLength()));
    }
}
