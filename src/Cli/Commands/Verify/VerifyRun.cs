using SolidTP.Hosting;
using SolidTP.Verification;

namespace SolidTP.Cli;

/// <summary>
/// Tests one plugin after another: the built-in ones in this process, and each of the others in a process of its own.
/// </summary>
internal sealed class VerifyRun
{
    private readonly Session _session;
    private readonly VerifyFlags _flags;
    private readonly VerifyOptions _options;
    private readonly HashSet<string> _builtIn;
    private readonly Verifier _everyPlugin;
    private readonly Verifier _builtInOnly;

    public VerifyRun(Session session, VerifyFlags flags, VerifyOptions options)
    {
        (_session, _flags) = (session, flags);
        _options = session.Get(flags.Journal) is { } journal ? options with { Trying = RecorderFor(journal) } : options;

        // An objective that a built-in family derives from a stranger's runs the stranger's code.
        var entries = session.Workbench.Plugins;
        bool IsShipped(PluginEntry entry) =>
            Path.GetDirectoryName(entry.Path) + Path.DirectorySeparatorChar == AppContext.BaseDirectory
            || entry.Path.StartsWith(Workbench.BuiltInFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        var foreignObjectives = entries.Where(entry => entry.Plugin is IObjective && !IsShipped(entry))
            .Select(entry => $"{entry.Name}-time");
        _builtIn = [.. entries.Where(IsShipped).Select(entry => entry.Name).Except(foreignObjectives)];
        _everyPlugin = new Verifier(session.Workbench);
        _builtInOnly = new Verifier(
            Workbench.Empty.With(
                entries.Where(entry => _builtIn.Contains(entry.Name))
                    .Select(entry => entry.Plugin)
                    .Except(Workbench.Empty.Plugins.Select(entry => entry.Plugin))));
        if (options.Solver is not (null or SolveOptions.Auto))
        {
            _ = session.Workbench.Find<ISolver>(options.Solver);
        }
    }

    public VerifyResult Verify(string name, int place, int count)
    {
        using var progress = new VerifyProgress(count == 1 ? name : $"[{place + 1}/{count}] {name}");
        var options = _options with { Progress = progress.Show };
        bool isTrusted =
            _builtIn.Contains(name)
            && (options.Solver is null or SolveOptions.Auto || _builtIn.Contains(options.Solver))
            && (options.On is null || _builtIn.Contains(options.On.Objective));
        var result =
            isTrusted ? _builtInOnly.Verify(name, options)
            : _session.Get(_flags.Child) || options.Cancellation.IsCancellationRequested ? _everyPlugin.Verify(name, options)
            : new VerifyChild(_session, _flags, options, name).Verify(_everyPlugin, progress);
        string[] replay = [name, .. _flags.CaseArguments(_session), .. _flags.JudgingArguments(_session)];
        return result with { Replay = result.Counterexample is null ? null : VerifyFlags.CommandLine(replay) };
    }

    // One unbuffered write over the last problem, padded to cover it, leaves a whole file whenever the process ends.
    private static Action<Problem> RecorderFor(string journal) =>
        problem =>
        {
            using var text = new MemoryStream();
            ProblemJson.Write(problem, text);
            using var file = File.OpenHandle(journal, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            text.Write([.. Enumerable.Repeat((byte)' ', (int)Math.Max(0, RandomAccess.GetLength(file) - text.Length))]);
            RandomAccess.Write(file, text.ToArray(), fileOffset: 0);
        };
}
