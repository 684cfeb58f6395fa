using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SolidTP.Tests;

/// <summary>What the tests of comparisons share.</summary>
internal static class Comparing
{
    public static string Faulty => Product.OutputOf("Faulty");

    public static string Watched => Product.OutputOf("Watched");

    /// <summary>A folder of tiny problems named p1, p2, …, where that of number n has the optimum 2n.</summary>
    public static string WriteProblems(Scratch scratch, int count, string folder = "problems")
    {
        Directory.CreateDirectory(scratch.PathOf(folder));
        for (int number = 1; number <= count; number++)
        {
            scratch.Write(Path.Combine(folder, $"p{number}.json"), $$"""
                {"format": 1, "name": "p{{number}}", "axes": [{"name": "from", "size": 2}, {"name": "to", "size": 2}],
                 "cells": {"cost": [[1, 5], [5, 1]]},
                 "margins": [{"by": ["from"], "equal": {{number}}}, {"by": ["to"], "equal": {{number}}}]}
                """);
        }

        return scratch.PathOf(folder);
    }

    /// <summary>The lines of a folder's results, without their timings.</summary>
    public static string[] RowsIn(string folder) => Array.ConvertAll(File.ReadAllLines(Path.Combine(folder, "results.jsonl")), line =>
    {
        var row = JsonNode.Parse(line).AsObject();
        row.Remove("seconds");
        row["machine"].AsObject().Remove("processors");
        return row.ToJsonString();
    });

    /// <summary>How many runs were ever saved in a folder.</summary>
    public static int SavedIn(string folder) =>
        Directory.GetFiles(Path.Combine(folder, "runs")).Sum(file => File.ReadAllText(file).Count('\n'));

    public static JsonElement[] Rows(this Outcome outcome) => [.. outcome.Json.GetProperty("results").EnumerateArray()];

    public static string Text(this JsonElement row, string name) => row.TryGetProperty(name, out var value) ? value.ToString() : null;

    // Where nothing collects an orphan's exit code, it stays in the list of processes, with no memory.
    public static bool HasEnded(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.HasExited || process.WorkingSet64 == 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return true;
        }
    }

    public static void WaitUntil(Func<bool> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"Waited in vain until {what}.");
            Thread.Sleep(100);
        }
    }

    public static void Interrupt(Process process) =>
        Tool.RunProgram("/bin/sh", Product.Root, ["-c", $"kill -INT {process.Id}"]).Expect(0);

    /// <summary>Skips a test that lacks something, unless SOLIDTP_REQUIRE_ALL=1 says that nothing may be lacking.</summary>
    public static void Need(bool isPresent, string what)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("SOLIDTP_REQUIRE_ALL") != "1", $"This test needs {what}.");
        Skip.IfNot(isPresent, $"It needs {what}.");
    }
}
