using System.Xml.Linq;
using PuppeteerSharp;
using static SolidTP.Tests.Comparing;

namespace SolidTP.Tests;

/// <summary>Headless Chromium, started when it is first used, with no way to the network.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome"];
    private IBrowser _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _browser?.CloseAsync() ?? Task.CompletedTask;

    internal async Task<IPage> NewPage()
    {
        string path = Environment.GetEnvironmentVariable("SOLIDTP_BROWSER")
            ?? Names.Select(Tool.Find).FirstOrDefault(found => found is not null);
        Need(path is not null, "Chromium on the PATH, or named by SOLIDTP_BROWSER");
        string[] flags =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
        ];

        // Chromium does not start as root with its sandbox.
        string[] sandbox = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : [];
        _browser ??= await Puppeteer.LaunchAsync(
            new LaunchOptions { ExecutablePath = path, Args = [.. flags, .. sandbox], Timeout = 180_000 });
        return await _browser.NewPageAsync();
    }
}

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch _scratch = new();

    private string Report => _scratch.PathOf("report.html");

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public async Task A_comparison_has_a_table_that_sorts_and_charts_that_save()
    {
        Tool.Run("compare", WriteProblems(_scratch, 7), "--plugins", Faulty, "--solvers", "haley,network,lies", "--out", _scratch.Folder)
            .Expect(1);
        await using var page = await Open();

        Assert.Equal(["DISAGREEMENT on 7 of 7 problems; wrong: lies."], await Texts(page, "#headline"));
        Assert.Contains("network", await Texts(page, "#time-against-size text"));
        Assert.DoesNotContain("lies", await Texts(page, "#performance-profile text"));

        await page.ClickAsync("#runs th:nth-child(6) button");
        string[] rising = await Texts(page, "#runs td:nth-child(6)");
        await page.ClickAsync("#runs th:nth-child(6) button");
        Assert.Equal(["2", "2", "4", "4", "6", "6", "8", "8", "10", "10", "10", "12"], rising[..12]);
        Assert.Equal(Enumerable.Reverse(rising), await Texts(page, "#runs td:nth-child(6)"));

        await page.TypeAsync("input[data-filters=runs]", "wrong p3.json");
        Assert.Equal(["30"], await Texts(page, "#runs tr:not([hidden]) td:nth-child(6)"));

        await page.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = _scratch.Folder });
        await page.ClickAsync("#performance-profile button");
        string saved = _scratch.PathOf("performance-profile.svg");
        WaitUntil(() => new FileInfo(saved) is { Exists: true, Length: > 0 }, "the chart was saved");
        var chart = XElement.Load(saved);
        Assert.Equal(XName.Get("svg", "http://www.w3.org/2000/svg"), chart.Name);
        Assert.Contains("share of problems solved", chart.Value);
    }

    [SkippableFact]
    public async Task Labels_stay_text()
    {
        string problem = _scratch.Write("problem.json", """
            {"format": 1, "name": "</title><b>name",
             "axes": [{"name": "a_{1} is a rather long name", "labels": ["<b>x</b> & \"y\"", "x^{2}\u0001"]}, {"name": "to", "labels": ["東京", "</svg><i>"]}],
             "cells": {"cost": [[1, null], [2, 1]]}, "margins": [{"by": ["a_{1} is a rather long name"], "equal": [3, 4]}]}
            """);
        Tool.Run("solve", problem, "--out", Report).Expect(0);
        await using var page = await Open();

        Assert.Equal(["</title><b>name"], await Texts(page, "h1"));
        Assert.Empty(await Texts(page, "b, i"));
        Assert.Superset(
            new HashSet<string> { "a_{1} is a rather long …", "<b>x</b> & \"y\"", "x^{2}\\u0001", "東京", "</svg><i>", "×" },
            (await Texts(page, "svg text")).ToHashSet());
        Assert.Contains("a_{1} is a rather long name <b>x</b> & \"y\"", await Texts(page, "#rims td"));
    }

    [SkippableFact]
    public async Task A_solve_shows_each_commodity_and_the_rims_that_bind()
    {
        Tool.Run("solve", "examples/laptops.json", "--report", Report).Expect(0);
        await using var page = await Open();

        Assert.Equal(["Optimal: 141"], await Texts(page, "#headline"));
        Assert.Equal(3, (await Texts(page, "figure")).Length);
        Assert.Contains("commodity Type II", await Texts(page, "#plan-2 text"));
        Assert.Contains("commodity Type II", await Texts(page, "#rims td"));
    }

    [SkippableTheory]
    [InlineData("solve examples/time-cost.json", "#front text", "(254, 5)")]
    [InlineData("sweep examples/dead-mileage-2.json --flow 10..16", "#flow-curve text", "more flow is cheaper")]
    [InlineData("verify split-rims-flow-as-printed", "h2", "A counterexample to split-rims-flow-as-printed")]
    public async Task Each_command_shows_its_findings(string command, string selector, string text)
    {
        Tool.Run([.. command.Split(' '), "--report", Report]).Expect(0);
        await using var page = await Open();

        Assert.Contains(text, await Texts(page, selector));
    }

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(node => node.textContent)",
            selector);

    /// <summary>Opens the report, and requires that it asks for nothing else, raises no error, and cuts off no label.</summary>
    private async Task<IPage> Open()
    {
        const string CutOff = """
            [...document.querySelectorAll("svg text")].filter(text => {
              const [own, chart] = [text.getBoundingClientRect(), text.closest("svg").getBoundingClientRect()];
              return own.left < chart.left - 2 || own.right > chart.right + 2 || own.top < chart.top - 2 || own.bottom > chart.bottom + 2;
            }).map(text => text.textContent)
            """;
        var page = await chromium.NewPage();
        System.Collections.Concurrent.ConcurrentQueue<string> events = [];
        page.Request += (_, sent) => events.Enqueue(sent.Request.Url);
        page.PageError += (_, error) => events.Enqueue(error.Message);
        page.Console += (_, logged) => events.Enqueue(logged.Message.Text);
        string address = new Uri(Report).AbsoluteUri;
        await page.GoToAsync(address, timeout: 120_000);
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(CutOff));
        Assert.Equal([address], events);
        return page;
    }
}
