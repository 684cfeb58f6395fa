namespace SolidTP.Tests;

/// <summary>A stopped solve exits with 3 and says nothing untrue. None of these problems can be finished while a test waits.</summary>
public sealed class StoppingTests : IDisposable
{
    private static readonly string[] Hanging =
        ["solve", "examples/laptops.json", "--solver", "hangs", "--json", "--plugins", Product.OutputOf("Faulty")];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("clp", "--relax")]
    [InlineData("glop", "--relax")]
    [InlineData("highs")]
    [InlineData("scip")]
    [InlineData("cbc")]
    [InlineData("cp-sat")]
    public void The_time_limit_ends_a_back_end(params string[] solver)
    {
        var json = Tool.Run(["solve", Hard(), "--time-limit", "1", "--json", "--solver", .. solver]).Expect(3).Json;

        Assert.Contains(json.GetProperty("status").GetString(), new[] { "feasible", "unknown" });
        Assert.Equal("none", json.GetProperty("proof").GetString());
    }

    [Fact]
    public void A_solver_that_ignores_the_limit_is_abandoned_and_its_last_plan_is_given()
    {
        var json = Tool.Run([.. Hanging, "--time-limit", "3"]).Expect(3).Json;

        Assert.Equal("feasible", json.GetProperty("status").GetString());
        Assert.Contains("\"hangs\" did not stop", json.GetProperty("note").GetString());
    }

    [SkippableFact]
    public void Ctrl_C_gives_the_best_plan_so_far()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows cannot send Ctrl-C to one process.");
        using var process = Tool.Start(Tool.Command, Product.Root, Hanging);
        while (process.StandardError.ReadLine() is not (null or "hanging now"))
        {
        }

        Tool.RunProgram("sh", Product.Root, ["-c", $"kill -INT {process.Id}"]).Expect(0);

        Assert.Equal("feasible", Tool.Finish(process).Expect(3).Json.GetProperty("status").GetString());
    }

    private string Hard()
    {
        Tool.Run("generate", "planar", "--size", "32x32x32", "--seed", "1", "--out", _scratch.PathOf("hard.json")).Expect(0);
        return _scratch.PathOf("hard.json");
    }
}
