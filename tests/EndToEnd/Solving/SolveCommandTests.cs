using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace SolidTP.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private const string Delhi = "examples/delhi-pds.json";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_person_sees_the_status_the_value_the_proof_and_their_labels()
    {
        string output = Tool.Run("solve", Delhi, "--shadow-prices").Expect(0).Output;

        Assert.Matches(@"status +optimal\s+value +87 \(cost\)\s+proof +certificate", output);
        Assert.Matches(@"Civil Lines +│ Ashok Vihar +│ Wheat", output);
        Assert.Contains("origin Civil Lines, commodity Wheat", output);
    }

    [Fact]
    public void The_JSON_result_has_the_fields_that_scripts_rely_on()
    {
        var json = Tool.Run("solve", Delhi, "--via", "planar-related", "--json").Expect(0).Json;

        Assert.Equal(
            ["1", "optimal", "87", "87", "certificate"],
            new[] { "format", "status", "objective", "bound", "proof" }.Select(key => json.GetProperty(key).ToString()));
        Assert.Equal(["read", "solve", "check"], json.GetProperty("seconds").EnumerateObject().Select(step => step.Name));
        Assert.All(json.GetProperty("plan").EnumerateArray(), entry => Assert.Equal(3, entry.GetProperty("at").GetArrayLength()));
    }

    [Theory]
    [InlineData("unequal-totals", "infeasible")]
    [InlineData("balanced-but-infeasible", "infeasible")]
    [InlineData("unbounded", "unbounded")]
    public void A_problem_with_no_optimum_exits_with_1_and_its_proof_checks(string name, string status)
    {
        string file = $"tests/Awkward/{name}.json";

        var json = Tool.Run("solve", file, "--json", "--out", _scratch.PathOf("result.json")).Expect(1).Json;

        Assert.Equal(status, json.GetProperty("status").GetString());
        Assert.Equal(status == "infeasible", json.TryGetProperty("reason", out _));
        Assert.Contains("The certificate proves", Tool.Run("check", file, _scratch.PathOf("result.json")).Expect(0).Output);
    }

    [Fact]
    public void A_total_beyond_64_bits_keeps_every_digit() => Assert.Equal(
        "32000000000000000000",
        Tool.Run("solve", "tests/Awkward/total-beyond-64-bits.json", "--json").Expect(0).Json.GetProperty("objective").GetRawText());

    [Theory]
    [InlineData("value", "the plan's value is 87")]
    [InlineData("amount", "The result is wrong")]
    [InlineData("dual", "the duals")]
    [InlineData("no certificate", "holds none")]
    public void Check_rejects_a_result_with_one_thing_changed(string change, string message)
    {
        var result = JsonNode.Parse(Tool.Run("solve", Delhi, "--json").Output);
        _ = change switch
        {
            "value" => result["objective"] = 85,
            "amount" => result["plan"][0]["amount"] = 0,
            "dual" => result["certificate"]["multipliers"][0] = 40,
            _ => result["certificate"] = null,
        };

        Assert.Contains(message, Tool.Run("check", Delhi, _scratch.Write("result.json", result.ToJsonString())).Expect(1).Output);
    }

    [Theory]
    [InlineData("cells.cost[1]", "solve", "tests/Awkward/ragged-table.json")]
    [InlineData("Did you mean \"max\"?", "solve", "tests/Awkward/misspelt-key.json")]
    [InlineData("100 million", "solve", "tests/Awkward/too-many-cells.json")]
    [InlineData("nowhere.json", "solve", "nowhere.json")]
    [InlineData("Did you mean \"scip\"?", "solve", Delhi, "--solver", "scpi")]
    [InlineData("it needs two axes", "solve", Delhi, "--solver", "min-cost-flow")]
    [InlineData("--time-limit", "solve", Delhi, "--time-limit", "soon")]
    [InlineData("--threads", "solve", Delhi, "--threads", "0")]
    [InlineData("vogel", "solve", Delhi, "--option", "start=vogl")]
    [InlineData("does not exist", "solve", Delhi, "--out", "no/such/folder.json")]
    [InlineData("would lose it", "solve", Delhi, "--out", Delhi)]
    [InlineData("does not exist", "solve", Delhi, "--plugins", "nowhere")]
    [InlineData("--frobnicate", "solve", Delhi, "--frobnicate")]
    public void Bad_input_exits_with_2_and_one_line(string message, params string[] arguments)
    {
        var outcome = Tool.Run([.. arguments, "--json"]).Expect(2);

        Assert.Contains(message, Assert.Single(outcome.Error.Trim().Split('\n')));
        Assert.Contains(message, outcome.Json.GetProperty("error").GetString());
    }

    [Fact]
    public void Labels_stay_text_in_the_terminal()
    {
        string file = _scratch.Write("p.json", """
            {"axes": [{"name": "[red]o", "labels": ["\u001b[2J[/]", "\u202eb"]}, {"name": "d", "size": 1}],
             "cells": {"cost": 1}, "margins": [{"by": ["[red]o"], "equal": 1}]}
            """);

        string output = Tool.Run("solve", file, "--solver", "haley", "--trace").Expect(0).Output;

        Assert.Contains(@"\u001b[2J[/]", output);
        Assert.DoesNotContain(output, letter => letter is '\u001b' or '\u202e');
    }

    [Fact]
    public void A_large_plan_is_summarised()
    {
        Tool.Run("generate", "classic", "--size", "60x60", "--seed", "1", "--out", _scratch.PathOf("p.json")).Expect(0);

        string output = Tool.Run("solve", _scratch.PathOf("p.json")).Expect(0).Output;

        Assert.Contains("Use --out FILE", output);
        Assert.InRange(output.Count(letter => letter == '\n'), 10, 30);
    }

    [Fact]
    public void The_related_problem_is_a_problem_file()
    {
        Tool.Run("transform", "planar-related", Delhi, "--out", _scratch.PathOf("p2.json")).Expect(0);

        Assert.Equal(87, Tool.Run("solve", _scratch.PathOf("p2.json"), "--json").Expect(0).Json.GetProperty("objective").GetInt32());
    }

    [Fact]
    public void The_schema_takes_what_the_reader_takes()
    {
        var schema = JsonSchema.FromText(File.ReadAllText(Path.Combine(Product.Root, "schema", "problem.schema.json")));
        bool Fits(string json) => schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

        Assert.All(Directory.GetFiles(Product.ExamplePath(""), "*.json"), file => Assert.True(Fits(File.ReadAllText(file)), file));
        Assert.True(Fits(Tool.Run("transform", "axial-related", "examples/laptops.json").Expect(0).Output));
        Assert.False(Fits(File.ReadAllText(Path.Combine(Product.Root, "tests", "Awkward", "misspelt-key.json"))));
    }
}
