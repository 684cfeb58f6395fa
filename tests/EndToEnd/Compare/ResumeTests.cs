using System.Diagnostics;
using System.Globalization;
using static SolidTP.Tests.Comparing;

namespace SolidTP.Tests;

public sealed class ResumeTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _problems;
    private Process _held;

    public ResumeTests() => _problems = WriteProblems(_scratch, 4);

    private string[] Diary => File.ReadAllLines(_scratch.PathOf("diary"));

    public void Dispose()
    {
        _held?.Kill(entireProcessTree: true);
        _held?.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void A_killed_comparison_leaves_no_process_loses_nothing_and_repeats_nothing()
    {
        var first = StartAndHold("p3", out int worker);
        Assert.Contains("another run is using this folder", Tool.Run(Command("out")).Expect(2).Error);
        first.Kill();
        WaitUntil(() => HasEnded(worker), "the worker ended");
        Assert.Equal(6, SavedIn(_scratch.PathOf("out")));

        // A kill in the middle of a write leaves part of a line.
        string journal = Directory.GetFiles(_scratch.PathOf("out/runs")).Single();
        File.AppendAllText(journal, File.ReadAllText(journal)[..100]);
        File.Delete(_scratch.PathOf("hold-p3"));
        File.Delete(_scratch.PathOf("diary"));
        var resumed = Tool.Run(Command("out")).Expect(0);

        Assert.DoesNotContain("warning", resumed.Error);
        Assert.Equal(["p3", "p4"], Diary.Distinct());
        Assert.Equal(8, SavedIn(_scratch.PathOf("out")));
        Assert.Equal(PlainRows(), RowsIn(_scratch.PathOf("out")));
    }

    [SkippableFact]
    public void Ctrl_C_reports_what_finished_and_the_folder_alone_continues_it()
    {
        Skip.If(OperatingSystem.IsWindows(), "It needs Unix signals.");
        var first = StartAndHold("p2", out int worker);
        Interrupt(first);

        Assert.Contains("Incomplete: 3 of 8 runs not made.", Tool.Finish(first).Expect(3).Output);
        Assert.True(HasEnded(worker));
        Assert.Equal(5, RowsIn(_scratch.PathOf("out")).Length);

        File.Delete(_scratch.PathOf("hold-p2"));
        Directory.Delete(_problems, recursive: true);
        Assert.Contains("give its folder with --plugins", Tool.Run("compare", "--out", _scratch.PathOf("out")).Expect(2).Error);
        Tool.Run("compare", "--out", _scratch.PathOf("out"), "--plugins", Watched).Expect(0);
        Assert.Equal(8, RowsIn(_scratch.PathOf("out")).Length);
    }

    [Fact]
    public void Only_runs_whose_problem_plugin_or_options_changed_are_made_again()
    {
        string plugin = Directory.CreateDirectory(_scratch.PathOf("plugin")).FullName;
        Array.ForEach(Directory.GetFiles(Watched), file => File.Copy(file, Path.Combine(plugin, Path.GetFileName(file))));
        int Saved(params string[] more)
        {
            Assert.Equal(8, Tool.Run([.. Command("out", plugin), "--json", .. more]).Expect(0).Rows().Length);
            return SavedIn(_scratch.PathOf("out"));
        }

        Assert.Equal(8, Saved());
        File.Move(Path.Combine(_problems, "p1.json"), Path.Combine(_problems, "renamed.json"));
        _scratch.Write("problems/p2.json", File.ReadAllText(Path.Combine(_problems, "p2.json")).Replace("[5, 1]", "[6, 1]"));
        Assert.Equal(8 + 2, Saved());

        // The assembly still loads, and still has the same version.
        File.AppendAllText(Path.Combine(plugin, "Watched.dll"), "rebuilt");
        Assert.Equal(8 + 2 + 4, Saved());
        Assert.Equal(8 + 2 + 4 + 8, Saved("--time-limit", "59"));
    }

    [Fact]
    public void Merged_shards_give_the_rows_of_a_plain_run()
    {
        Tool.Run([.. Command("one"), "--shard", "1/3"]).Expect(0);
        Tool.Run([.. Command("one"), "--shard", "3/3"]).Expect(0);
        Tool.Run([.. Command("two"), "--shard", "2/3"]).Expect(0);
        Assert.Contains("Incomplete: 2 of 8", Tool.Run("merge", _scratch.PathOf("one")).Expect(3).Output);

        string[] merge = ["merge", _scratch.PathOf("two"), _scratch.PathOf("one"), "--out", _scratch.PathOf("all")];
        Tool.Run(merge).Expect(0);
        Tool.Run(merge).Expect(0);
        Assert.Equal(PlainRows(), RowsIn(_scratch.PathOf("all")));
        Assert.Equal(8, SavedIn(_scratch.PathOf("all")));
        Assert.True(File.Exists(_scratch.PathOf("all/report.html")));

        Tool.Run([.. Command("two"), "--shard", "9/9", "--time-limit", "59"]).Expect(0);
        Assert.Contains("their repeats, limits or options differ", Tool.Run(merge).Expect(2).Error);
    }

    [Fact]
    public void Merged_shards_of_verify_give_the_results_of_a_plain_run()
    {
        string[] verify =
            ["verify", "four-index", "split-rims-flow-as-printed", "--cases", "60", "--json", "--out", _scratch.PathOf("out")];
        Tool.Run([.. verify, "--shard", "2/2"]);
        Assert.Contains("missing: 1", Tool.Run("merge", _scratch.PathOf("out")).Expect(2).Error);
        Tool.Run([.. verify, "--shard", "1/2"]);

        Assert.Equal(Tool.Run(verify).Expect(0).Output, Tool.Run("merge", _scratch.PathOf("out"), "--json").Expect(0).Output);
    }

    private string[] Command(string folder, string plugin = null) =>
    [
        "compare", _problems, "--plugins", plugin ?? Watched, "--solvers", "network,diarist", "--option", $"diary={_scratch.Folder}",
        "--out", _scratch.PathOf(folder),
    ];

    private string[] PlainRows()
    {
        Tool.Run(Command("plain")).Expect(0);
        return RowsIn(_scratch.PathOf("plain"));
    }

    private Process StartAndHold(string problem, out int worker)
    {
        _scratch.Write($"hold-{problem}", "");
        _held = Tool.Start(Tool.Command, Product.Root, Command("out"));
        WaitUntil(() => File.Exists(_scratch.PathOf("held")), "the solver was held");
        worker = int.Parse(File.ReadAllText(_scratch.PathOf("held")), CultureInfo.InvariantCulture);
        return _held;
    }
}
