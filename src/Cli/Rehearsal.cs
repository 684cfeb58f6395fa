using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>
/// A small problem takes less time than loading and compiling the code that reads and prints it. So a second processor runs
/// that code on a dummy while the plugins load. No solver is rehearsed: its first use stays part of its reported time.
/// </summary>
internal static class Rehearsal
{
    public static void Start(bool drawsTables)
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Factory.StartNew(() => Run(drawsTables), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void Run(bool drawsTables)
    {
        var dummy = """
            {"format": 1, "axes": [{"name": "origin", "labels": ["the first", "the second"]}, {"name": "destination", "size": 2}],
             "cells": {"cost": [[1, 2], [3, 4]]}, "margins": [{"by": ["origin"], "min": [1, 2], "max": 3}]}
            """u8;
        var labels = ProblemJson.Parse(dummy.ToArray(), "dummy").Axes[0];
        if (drawsTables)
        {
            TextTable.Write(TextWriter.Null, 80, [labels.Name, "amount"], [[labels[0], "1"], [labels[1], "2"]], 1);
        }
    }
}
