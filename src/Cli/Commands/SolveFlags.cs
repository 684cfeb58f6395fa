using System.CommandLine;
using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>The flags of every command that solves one problem.</summary>
internal sealed class SolveFlags(CliCommand command)
{
    private readonly Option<string> _solver = command.AddText("--solver", "S", "The solver; `plugins` lists them. Default: auto.");
    private readonly Option<string> _objective = command.AddText("--objective", "O", "The objective, in place of the file's.");
    private readonly Option<bool> _relax = command.AddFlag("--relax", "Allow fractional amounts.");
    private readonly Option<string> _timeLimit = command.AddText("--time-limit", "SECONDS", "Stop then, with the best plan so far.");
    private readonly Option<string> _threads = command.AddText("--threads", "N", "The most threads to use. Default: all processors.");
    private readonly Option<string[]> _settings = command.AddTexts("--option", "NAME=VALUE", "Set a plugin's option; repeatable.");

    /// <summary>The problem with <c>--objective</c> and <c>--relax</c> applied.</summary>
    public Problem Adjust(Session session, Problem problem) => problem with
    {
        Objective = session.Get(_objective) ?? problem.Objective,
        WholeAmounts = problem.WholeAmounts && !session.Get(_relax),
    };

    public SolveOptions Read(Session session) => new()
    {
        Solver = session.Get(_solver) ?? SolveOptions.Auto,
        TimeLimit = Values.Seconds(_timeLimit.Name, session.Get(_timeLimit)),
        Threads = Values.Count(_threads.Name, session.Get(_threads)) ?? Environment.ProcessorCount,
        PluginOptions = Values.Settings(_settings.Name, session.Get(_settings)),
        Cancellation = session.Cancellation,
    };
}
