namespace SolidTP.Tests;

public sealed class SuddenEndTests
{
    [Fact]
    public void A_plugin_that_exits_with_0_is_no_success() =>
        Assert.Contains("A plugin ended the process, with code 0.", Solve("exits").Json.GetProperty("error").GetString());

    [Fact]
    public void An_exception_on_another_thread_names_the_plugin_and_shows_no_stack()
    {
        var outcome = Solve("throws-on-a-thread");

        Assert.Equal("throws-on-a-thread", outcome.Json.GetProperty("plugin").GetString());
        Assert.Contains("The helper is on fire.", outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
    }

    private static Outcome Solve(string solver) =>
        Tool.Run("solve", "examples/laptops.json", "--solver", solver, "--json", "--plugins", Product.OutputOf("Watched")).Expect(4);
}
