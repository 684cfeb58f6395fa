using System.CommandLine;
using System.Diagnostics;
using SolidTP.Hosting;

namespace SolidTP.Cli;

internal sealed class SolveCommand : CliCommand
{
    private readonly Argument<string> _file;
    private readonly SolveFlags _flags;
    private readonly Option<string> _via;
    private readonly Option<string> _out;
    private readonly ReportFlag _report;
    private readonly Option<bool> _trace;
    private readonly Option<bool> _prices;

    public SolveCommand()
        : base("solve", "Solve a problem, check the answer and print it.")
    {
        _file = AddFile();
        _flags = new SolveFlags(this);
        _via = AddText("--via", "T,T…", "Solve the related problem that these transforms give, and map its plan back.");
        _out = AddText("--out", "FILE", "Write the result, in the format that the extension names.");
        _report = new ReportFlag(this);
        _trace = AddFlag("--trace", "Print each step, for solvers that can.");
        _prices = AddFlag("--shadow-prices", "Show what one unit more or less of each rim is worth.");
    }

    public override ExitCode Run(Session session)
    {
        string file = session.Get(_file);
        string? output = session.Get(_out);
        string? report = _report.Read(session, file);
        bool outputIsReport = ReportFlag.Names(output);
        if (output is not null && !outputIsReport)
        {
            ResultFile.RequireFormat(output);
        }

        Values.RequireOutput(session, output, file);
        var workbench = session.Workbench;
        var clock = Stopwatch.StartNew();
        var problem = _flags.Adjust(session, session.ReadProblem(file));
        double readSeconds = clock.Elapsed.TotalSeconds;
        using var trace = session.Get(_trace) ? new PlainWriter(session.WantsJson ? Console.Error : session.Screen.Writer) : null;
        using var progress = trace is null ? SolveProgress.Start(problem) : null;
        bool statusIsShown = false;
        var result = workbench.Solve(problem, _flags.Read(session) with
        {
            Via = Values.List(session.Get(_via)),
            Trace = trace,
            FindsPrices = session.Get(_prices),
            OnProgress = progress is null ? null : progress.Hear,
            OnInfeasible = () =>
            {
                progress?.Dispose();
                statusIsShown = AnnounceInfeasible(session, problem);
            },
        });
        progress?.Dispose();
        result = result with { Seconds = result.Seconds with { Read = readSeconds } };

        // The answer is printed even if the file then cannot be written, so that a long solve is not lost.
        bool prices = result.Prices is not null;
        Print(session, problem, result, prices, outputIsReport ? null : output, statusIsShown);
        if (session.Get(_prices) && !prices)
        {
            Session.Note("There are no shadow prices: they need a cost that duals explain in full. Try --relax, or --solver haley.");
        }

        if (outputIsReport)
        {
            WriteReport(problem, result, output!);
        }
        else if (output is not null)
        {
            ResultFile.Write(problem, result, output, prices);
        }

        if (report is not null)
        {
            WriteReport(problem, result, report);
        }

        return ExitCodes.Of(result);
    }

    // Compiling a method loads the assemblies that it calls, and most solves write no report.
    private static void WriteReport(Problem problem, Result result, string path) => Reports.SolveReport.Write(problem, result, path);

    /// <summary>Gives the status before the search for its reason. True if that was the first line of the answer.</summary>
    private static bool AnnounceInfeasible(Session session, Problem problem)
    {
        if (session.WantsJson)
        {
            Session.Note("The problem is infeasible. Looking for the reason.");
            return false;
        }

        new ResultView(session.Screen, problem, null).PrintStatus(Status.Infeasible);
        return true;
    }

    private static void Print(Session session, Problem problem, Result result, bool prices, string? output, bool statusIsShown)
    {
        if (session.WantsJson)
        {
            session.PrintJson(stream => ResultJson.Write(problem, result, stream, prices));
        }
        else
        {
            new ResultView(session.Screen, problem, output).Print(result, prices, statusIsShown);
        }
    }
}
