using System.Text;
using FsCheck.Xunit;

namespace SolidTP.Tests;

public class JsonTests
{
    private const string Axes = """ "axes": [{"name": "o", "labels": ["A", "B"]}, {"name": "d", "size": 2}] """;

    [Property(MaxTest = 200, Replay = "(3,5)")]
    public void A_problem_reads_back_as_it_was_written(ushort seed)
    {
        var problem = Samples.Random(seed);
        problem = problem.WithTable("fixedCharge", Table.ByGroup(problem.Shape.GroupBy([]), 7)) with { Name = "a \"name\"\n\u001b 名" };

        var read = ProblemJson.Parse(Bytes(stream => ProblemJson.Write(problem, stream)), "text");

        var (before, after) = (LinearModel.From(problem), LinearModel.From(read));
        Assert.Equal(before.Variables, after.Variables);
        Assert.Equal(before.Rows.Select(row => (row.Min, row.Max)), after.Rows.Select(row => (row.Min, row.Max)));
        Assert.Equal(before.Rows.SelectMany(row => row.Terms), after.Rows.SelectMany(row => row.Terms));
        Assert.Equal((problem.Name, problem.Sense), (read.Name, read.Sense));
        Assert.Empty(read.Tables["fixedCharge"].Grouping.By);
    }

    [Property(MaxTest = 200, Replay = "(7,9)")]
    public void A_stored_result_is_confirmed_with_no_solver(ushort seed)
    {
        var problem = Samples.Random(seed);
        var solved = problem with { WholeAmounts = false };
        var result = Product.Workbench.Solve(solved, new SolveOptions { Solver = "haley", Explain = false });

        var read = ResultJson.Parse(Bytes(stream => ResultJson.Write(solved, result, stream)), "text", problem);

        Assert.Null(Workbench.Empty.Check(problem, read));
        Assert.Equal((result.Status, Proof.Certificate), (read.Status, read.Proof));
        Assert.Equal(result.Value?.ToDouble(), read.Value?.ToDouble());
    }

    [Theory]
    [InlineData(""" "cells": {"cost": [[1, 2], [3]]} """, "cells.cost[1] (line 1): found 1 entry; it needs 2, one for each d.")]
    [InlineData(""" "cells": {"cost": [[1, 2], [3, 4], [5, 6]]} """, "cells.cost (line 1): found 3 entries; it needs 2")]
    [InlineData(""" "cells": {"cost": [[1, "two"], [3, 4]]} """, "cells.cost[0][1] (line 1): found the text \"two\"; a number is needed.")]
    [InlineData(""" "cells": {"cost": [1, 2]} """, "cells.cost[0] (line 1): found 1; a list of 2, one for each d, is needed.")]
    [InlineData(""" "cells": {"cost": 1e999} """, "cannot be held exactly")]
    [InlineData(""" "cells": {"cost": 9007199254740993} """, "cannot be held exactly")]
    [InlineData(""" "cells": {"cots": 1} """, "Did you mean \"cost\"?")]
    [InlineData(""" "cells": {"cost": 1, "cost": 2} """, "appears twice")]
    [InlineData(""" "cells": {"cost": 1, "lower": [[0, 0], [-1, 0]]} """, "cells.lower[1][0] (line 1): found -1")]
    [InlineData(""" "cells": {"cost": 1, "fixedCharge": [[0, null], [1, 0]]} """, "cells.fixedCharge[0][1]")]
    [InlineData(""" "cells": {}, "margin": [] """, "Did you mean \"margins\"?")]
    [InlineData(""" "cells": {}, "margins": [{"by": ["x"]}] """, "margins[0].by[0] (line 1): there is no axis \"x\"")]
    [InlineData(""" "cells": {}, "margins": [{"by": ["o", "o"]}] """, "named twice")]
    [InlineData(""" "cells": {}, "margins": [{"by": ["o"], "min": 1, "equal": 2}] """, "margins[0].equal")]
    [InlineData(
        """ "cells": {}, "constraints": [{"terms": [{"at": ["A", "3"]}]}] """,
        "constraints[0].terms[0].at (line 1): \"3\" is not a label")]
    [InlineData(""" "cells": {}, "integer": "yes" """, "true or false is needed")]
    [InlineData(""" "cells": {}, "format": 2, "novelty": 1 """, "this release reads format 1")]
    [InlineData(""" "cells": {} } { """, "not valid JSON")]
    [InlineData(""" "name": "x" """, "the key \"cells\" is missing")]
    public void A_malformed_file_is_refused_with_the_place_and_the_cause(string members, string message)
    {
        var error = Assert.Throws<InputException>(() => Parse(members));

        Assert.StartsWith("p.json: ", error.Message);
        Assert.Contains(message, error.Message);
    }

    // Large files take a faster path. Padding alone makes a file large, so the two paths can be compared on damaged texts.
    [Property(MaxTest = 2000, Replay = "(9,11)", StartSize = 100, EndSize = 10000)]
    public void A_large_file_reads_exactly_as_a_small_one(int seed)
    {
        var random = new Random(seed);
        string table = "[[10, -2.5e1],\n [null,0]], \"lower\": [[1,0],[0, 123456789012345678e-17 ]]";
        for (int edits = random.Next(3); edits > 0; edits--)
        {
            int place = random.Next(table.Length);
            table = table.Remove(place, random.Next(2)).Insert(place, random.Next(2) == 0 ? "" : "[],0-. e9\""[random.Next(10)].ToString());
        }

        string Outcome(int padding)
        {
            try
            {
                var problem = Parse($"\"cells\": {{\"cost\": {table}}}", new string(' ', padding) + "\n");
                return Encoding.UTF8.GetString(Bytes(stream => ProblemJson.Write(problem, stream)));
            }
            catch (InputException error)
            {
                return error.Message;
            }
        }

        Assert.Equal(Outcome(0), Outcome(70_000));
    }

    [Fact]
    public void A_table_that_is_read_on_several_threads_keeps_every_number_in_its_place()
    {
        var problem = Samples.Blank(100, 110, 120);
        problem = problem with { Cost = Table.From(problem.CellCount, cell => cell % 1009 == 0 ? double.PositiveInfinity : cell) };

        var read = ProblemJson.Parse(Bytes(stream => ProblemJson.Write(problem, stream)), "text");

        Assert.True(problem.Cost.Values.SequenceEqual(read.Cost.Values));
    }

    [Fact]
    public void Null_forbids_a_cell_and_lifts_a_limit()
    {
        var problem = Parse("""
            "margins": [{"by": ["d"], "equal": [null, 2],},], /* any order */
            "cells": {"fixedCharge": [[1, null], [1, 1]], "time": [[1, null], [1, 1]]}
            """);

        Assert.Equal([false, true, false, false], Enumerable.Range(0, 4).Select(problem.IsForbidden));
        Assert.Equal([(double.NegativeInfinity, double.PositiveInfinity), (2, 2)], Enumerable.Range(0, 2).Select(problem.LimitsOf));
    }

    [Property(MaxTest = 200, Replay = "(1,3)")]
    public void A_double_survives_the_trip_through_a_fraction(double value)
    {
        double finite = double.IsFinite(value) ? value : 1.0 / 3;
        Assert.Equal(finite + 0.0, Rational.FromDouble(finite).ToDouble());
    }

    [Fact]
    public void A_fraction_holds_a_number_as_it_was_written()
    {
        Assert.Equal(Rational.FromDouble(0.3), Rational.FromDouble(0.1) + Rational.FromDouble(0.2));
        Assert.Equal("1" + new string('0', 30), Rational.FromDouble(1e30).ToString());
        Assert.Equal((-3, -2), (new Rational(5, -2).Floor(), new Rational(5, -2).Ceiling()));
    }

    private static Problem Parse(string members, string padding = "") =>
        ProblemJson.Parse(Encoding.UTF8.GetBytes($"{padding}{{{Axes}, {members}}}"), "p.json");

    private static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
