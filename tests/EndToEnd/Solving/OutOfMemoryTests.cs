namespace SolidTP.Tests;

/// <summary>Wherever memory runs out, the problem is too large: that is bad input, and no plugin's fault.</summary>
public sealed class OutOfMemoryTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_problem_that_is_read_but_cannot_be_solved_gets_the_plain_message() => ExpectPlainMessage(_scratch.Write("large.json", """
        {"format": 1, "axes": [{"name": "o", "size": 200}, {"name": "d", "size": 200}, {"name": "c", "size": 200}],
         "cells": {"cost": 1}, "integer": false,
         "margins": [{"by": ["o", "d"], "equal": 1}, {"by": ["o", "c"], "equal": 1}, {"by": ["d", "c"], "equal": 1}]}
        """));

    [Theory]
    [InlineData("fills-memory-on-a-thread")]
    [InlineData("fills-memory-in-a-task")]
    public void So_does_one_whose_solver_runs_out_on_another_thread(string solver) =>
        ExpectPlainMessage("examples/laptops.json", "--solver", solver, "--plugins", Product.OutputOf("Watched"));

    private static void ExpectPlainMessage(params string[] arguments)
    {
        // The sizes are hexadecimal: 48 MiB in all, and 1 or 16 MiB for young objects, which else depends on the processor's cache.
        foreach (string young in (string[])["100000", "1000000"])
        {
            Dictionary<string, string> heap = new() { ["DOTNET_GCHeapHardLimit"] = "3000000", ["DOTNET_GCgen0size"] = young };
            var outcome = Tool.RunWith(heap, ["solve", .. arguments, "--json"]).Expect(2);

            Assert.Equal("error: The problem does not fit in memory.", outcome.Error.Trim());
            Assert.Equal(2, outcome.Json.GetProperty("exitCode").GetInt32());
        }
    }
}
