namespace SolidTP.Tests;

public sealed class FaultyPluginTests : IDisposable
{
    private const string Delhi = "examples/delhi-pds.json";
    private readonly Scratch _plugins = new();

    public void Dispose() => _plugins.Dispose();

    [Theory]
    [InlineData("throws", "failed: InvalidOperationException: The basis is on fire.")]
    [InlineData("throws-when-asked", "Do not ask.")]
    [InlineData("returns-null", "it returned null")]
    [InlineData("wrong-plan", "below its least")]
    [InlineData("wrong-value", "it gives the value 85, but the plan's value is 87")]
    [InlineData("false-certificate", "the duals prove only the bound 87")]
    [InlineData("cries-infeasible", "it calls the problem infeasible")]
    public void A_faulty_solver_is_named_and_exits_with_4(string solver, string message)
    {
        var outcome = Tool.Run("solve", Delhi, "--solver", solver, "--plugins", Product.OutputOf("Faulty")).Expect(4);

        Assert.Contains($"error: The solver \"{solver}\"", outcome.Error);
        Assert.Contains(message, outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void What_a_plugin_prints_stays_out_of_the_JSON()
    {
        var outcome = Tool.Run("solve", Delhi, "--solver", "chatters", "--json", "--plugins", Product.OutputOf("Faulty")).Expect(0);

        Assert.Equal(87, outcome.Json.GetProperty("objective").GetInt32());
        Assert.Contains("raw chatter", outcome.Error);
    }

    [Fact]
    public void Plugins_that_cannot_be_used_are_listed_and_the_rest_go_on()
    {
        Directory.CreateDirectory(_plugins.PathOf("Broken"));
        _plugins.Write("Broken/Broken.dll", "not an assembly");
        Install("FuturePlugin", "Future");
        Install("Faulty", "Faulty");
        Install("Twin", "Left");
        Install("Twin", "Right");

        var failures = Tool.Run("plugins", "--json", "--plugins", _plugins.Folder).Expect(0).Json.GetProperty("failures").EnumerateArray()
            .ToLookup(failure => failure.GetProperty("name").GetString(), failure => failure.GetProperty("error").GetString());
        var solved = Tool.Run("solve", Delhi, "--json", "--plugins", _plugins.Folder).Expect(0);

        Assert.Contains("BadImageFormat", Assert.Single(failures["Broken"]));
        Assert.Contains("contract version 2.0", Assert.Single(failures["FuturePlugin"]));
        Assert.Contains("No licence was found.", Assert.Single(failures["FailsToStart"]));
        Assert.Equal(2, failures["twin"].Count(error => error.Contains("same name")));
        Assert.Equal(87, solved.Json.GetProperty("objective").GetInt32());
        Assert.Contains("\"FuturePlugin\"", solved.Error);
        Assert.Contains("same name", Tool.Run("solve", Delhi, "--solver", "twin", "--plugins", _plugins.Folder).Expect(4).Error);
    }

    [Fact]
    public void A_built_in_plugin_keeps_its_name_and_a_folder_named_twice_is_loaded_once()
    {
        string twin = Product.OutputOf("Twin");

        var plugins = Tool.Run("plugins", "--json", "--plugins", twin, "--plugins", twin).Expect(0).Json;

        Assert.Equal("haley", Assert.Single(plugins.GetProperty("failures").EnumerateArray()).GetProperty("name").GetString());
        Assert.Contains(plugins.GetProperty("plugins").EnumerateArray(), plugin =>
            plugin.GetProperty("name").GetString() == "haley" && !plugin.GetProperty("path").GetString().Contains("Twin"));
    }

    [Fact]
    public void A_constructor_may_ask_for_another_plugin() =>
        Assert.IsAssignableFrom<ISolver>(Workbench.Empty.WithFolders(Product.OutputOf("Twin")).Find<ISolver>("friend-of-twin"));

    [Fact]
    public void A_file_may_hold_a_table_only_if_a_plugin_declares_it()
    {
        string file = _plugins.Write(
            "p.json", """{"axes": [{"name": "o", "size": 1}, {"name": "d", "size": 1}], "cells": {"cost": 1, "toll": 2}}""");

        Tool.Run("solve", file).Expect(2);
        Tool.Run("solve", file, "--plugins", Product.OutputOf("Twin")).Expect(0);
    }

    private void Install(string fixture, string folder)
    {
        Directory.CreateDirectory(_plugins.PathOf(folder));
        foreach (string file in Directory.GetFiles(Product.OutputOf(fixture)))
        {
            File.Copy(file, Path.Combine(_plugins.PathOf(folder), Path.GetFileName(file)));
        }
    }
}
