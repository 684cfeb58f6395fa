using System.CommandLine;
using SolidTP.Hosting;
using SolidTP.Verification;

namespace SolidTP.Cli;

internal sealed class VerifyCommand : CliCommand
{
    private readonly Argument<string[]> _names;
    private readonly VerifyFlags _flags;
    private readonly Option<string> _out;
    private readonly ReportFlag _report;
    private readonly SlurmFlags _slurm;

    public VerifyCommand()
        : base("verify", "Test transforms, claims, solvers and objectives, and shrink each failure to a tiny case.")
    {
        _names = Declare(
            new Argument<string[]>("NAME")
            {
                Description = "Plugins, or kinds such as transforms. Default: all.",
                Arity = ArgumentArity.ZeroOrMore,
                DefaultValueFactory = _ => [],
            });
        _flags = new VerifyFlags(this);
        _out = AddText("--out", "DIR", "Save each counterexample there as NAME.json; a shard saves its results instead.");
        _report = new ReportFlag(this);
        _slurm = new SlurmFlags(this);
    }

    /// <summary>The file in which a finished shard leaves its results.</summary>
    public static string ShardFile(string folder, VerifyShard shard) =>
        Path.Combine(folder, $"verify-shard-{shard.Number}-of-{shard.Count}.json");

    /// <summary>Saves and prints the results of a run or of merged shards, and gives the exit code.</summary>
    public static ExitCode Finish(Session session, VerifyReport report, string? folder, string? page)
    {
        bool isStopped = report.Results.Any(result => result.Stopped);
        if (folder is not null && report.Shard is null)
        {
            report = report with { Results = [.. report.Results.Select(result => Saved(session, result, folder))] };
        }
        else if (folder is not null && !isStopped)
        {
            OutputFile.Write(ShardFile(folder, report.Shard!), stream => VerifyJson.Write(report, stream));
        }

        if (session.WantsJson)
        {
            session.PrintJson(stream => VerifyJson.Write(report, stream));
        }
        else
        {
            VerifyView.Print(session.Screen, report);
        }

        if (page is not null)
        {
            Reports.VerdictReport.Write(report, page);
        }

        // One shard cannot know that a theorem stands, or that too few cases were accepted: only the merged run can.
        bool IsBad(VerifyResult result) =>
            !result.IsAsExpected && !result.Stopped && (report.Shard is null || result.Verdict == Verdict.Refuted);
        return report.Results.All(result => result is { Mode: CaseMode.Given, Cases: 0, Stopped: false }) ? ExitCode.BadInput
            : report.Results.Any(IsBad) ? ExitCode.Negative
            : isStopped ? ExitCode.Stopped
            : ExitCode.Success;
    }

    public override ExitCode Run(Session session)
    {
        var options = _flags.Read(session);
        string[] asked = [.. session.Get(_names).SelectMany(Values.List)];
        string[] names = Subjects(session.Workbench, asked);
        string? folder = session.Get(_out);
        var slurm = _slurm.Read(session, folder, options.Shard is not null);
        if (folder is not null)
        {
            Directory.CreateDirectory(folder.Length > 0 ? folder : throw new InputException("--out: a folder's name is needed."));
            OutputFile.RequireWritable(Path.Combine(folder, $"{names[0]}.json"));
        }

        string? page = _report.Read(session);
        var report = slurm is null
            ? RunHere(session, options, names, isAll: asked.Length == 0)
            : RunOnSlurm(session, options, names, folder!, slurm);
        if (report is null)
        {
            return session.Fail(
                ExitCode.Stopped,
                $"Some shards did not finish; their logs are in {Path.Combine(folder!, "slurm")}. The same command submits them again."
            );
        }

        var code = Finish(session, report, folder, page);

        // "All" must not pass while some plugin could not even be loaded.
        return code == ExitCode.Success && asked.Length == 0 && session.Workbench.Failures.Count > 0
            ? ExitCode.PluginFault
            : code;
    }

    private VerifyReport RunHere(Session session, VerifyOptions options, string[] names, bool isAll)
    {
        var run = new VerifyRun(session, _flags, options);
        VerifyResult[] results = [.. names.Select((name, place) => run.Verify(name, place, names.Length))];
        if (options.On is not null && isAll && results.Any(result => result.Cases > 0))
        {
            results = [.. results.Where(result => result.Cases > 0 || result.Stopped)];
        }

        return new VerifyReport(results) { Shard = options.Shard, CasesAskedFor = options.Cases };
    }

    private VerifyReport? RunOnSlurm(Session session, VerifyOptions options, string[] names, string folder, SlurmRequest slurm)
    {
        // The default number of threads is this machine's, which says nothing about a node.
        bool namesThreads = session.Get(Options.OfType<Option<string>>().First(option => option.Name == "--threads")) is not null;
        string[] arguments = options.On is null
            ? [.. names, .. _flags.CaseArguments(session), .. _flags.JudgingArguments(session)]
            : throw new InputException("--on tests one problem, so it takes no --slurm.");
        return VerifyShards.Submit(session, arguments, namesThreads ? options.Threads : 1, folder, slurm);
    }

    private static string[] Subjects(Workbench workbench, string[] asked)
    {
        string[] kinds = ["transform", "claim", "solver", "objective"];
        IEnumerable<string> OfKind(string kind) =>
            workbench.Plugins.Where(entry => entry.Kind == kind).Select(entry => entry.Name).Order(StringComparer.Ordinal);
        IEnumerable<string> Named(string name) =>
            Array.Find(kinds, kind => kind + "s" == name) is { } kind && workbench.Plugins.All(entry => entry.Name != name)
                ? OfKind(kind)
                : [workbench.Find<IPlugin>(name).Name];

        string[] names = [.. (asked.Length == 0 ? kinds.SelectMany(OfKind) : asked.SelectMany(Named)).Distinct()];
        return names.Length > 0 ? names : throw new InputException($"No {string.Join(" or ", asked)} are loaded.");
    }

    private static VerifyResult Saved(Session session, VerifyResult result, string folder)
    {
        if (result.Counterexample is not { } problem)
        {
            return result;
        }

        string file = Path.Combine(folder, $"{Path.GetFileName(result.Name)}.json");
        ProblemFile.Write(problem, file);
        string[] solver = result.Solver is { } name ? ["--solver", name] : [];
        return result with
        {
            Replay = VerifyFlags.CommandLine([result.Name, "--on", file, .. solver, .. VerifyFlags.PluginArguments(session)]),
        };
    }
}
