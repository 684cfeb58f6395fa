using System.CommandLine;
using System.Text.Json;
using SolidTP.Hosting;

namespace SolidTP.Cli;

internal sealed class PapersCommand : CliCommand
{
    private readonly Option<string> _solver;

    public PapersCommand()
        : base("papers", "Solve the papers' examples, and set each printed value beside the computed one.") =>
        _solver = AddText("--solver", "S", "The solver; `plugins` lists them. Default: auto.");

    public override ExitCode Run(Session session)
    {
        SolveOptions options = new() { Solver = session.Get(_solver) ?? SolveOptions.Auto, Cancellation = session.Cancellation };
        Reproduction[] rows = [.. PaperExample.All.Select(example => Reproduction.Of(example, session.Workbench, options))];
        if (session.WantsJson)
        {
            session.PrintJsonObject(json => json.WriteObjects("examples", rows, Write));
        }
        else
        {
            Print(session.Screen, rows);
        }

        // A wrong figure matters more than an example that was refused or not proved.
        return rows.Select(row => row.ExitCode).Where(code => code != ExitCode.Success).DefaultIfEmpty(ExitCode.Success).Min();
    }

    private static void Print(Screen screen, Reproduction[] rows)
    {
        Reproduction[] noted = Array.FindAll(rows, row => row.Reason is not null);
        screen.Table(["example", "source", "printed", "computed", "agree"], rows.Select(row => new[]
        {
            row.Example.Name,
            ShortSource(row.Source),
            row.Example.Printed.ToString(),
            row.Computed?.ToString() ?? "",
            (row.Computed is null ? "" : row.Agrees ? "yes" : "no") + (row.Reason is null ? "" : $" [{Array.IndexOf(noted, row) + 1}]"),
        }));
        for (int note = 0; note < noted.Length; note++)
        {
            screen.Line($"[{note + 1}] {noted[note].Example.Name}: {noted[note].Reason}");
        }
    }

    // "Kaur (2012), Some variants of transportation problem, section 3.4" is "Kaur (2012), section 3.4".
    private static string ShortSource(string source)
    {
        string[] parts = source.Split(", ");
        int place = Array.FindIndex(parts, part => part.Split(' ')[0] is "section" or "example");
        return place < 2 ? source : string.Join(", ", [.. parts[..(place - 1)], parts[place]]);
    }

    private static void Write(Utf8JsonWriter json, Reproduction row)
    {
        json.WriteString("name", row.Example.Name);
        json.WriteString("source", row.Source);
        json.WriteString("status", row.Result is { } result ? ResultView.Word(result.Status) : "declined");
        Write(json, "printed", row.Example.Printed);
        Write(json, "computed", row.Computed);
        json.WriteBoolean("agrees", row.Agrees);
        json.WriteString("reason", row.Reason);
    }

    private static void Write(Utf8JsonWriter json, string key, Figures? figures)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(figures?.Value.ToDecimalString() ?? "null");
        if (figures is { Front.Count: > 0 })
        {
            var pairs = figures.Front.Select(pair => $"[{pair.First.ToDecimalString()}, {pair.Second.ToDecimalString()}]");
            json.WritePropertyName($"{key}Front");
            json.WriteRawValue($"[{string.Join(", ", pairs)}]");
        }
    }
}
