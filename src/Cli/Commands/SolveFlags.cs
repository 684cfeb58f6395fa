using System.CommandLine;
using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>The flags of every command that solves one problem.</summary>
internal sealed class SolveFlags
{
    private readonly Option<string> _solver = new("--solver") { HelpName = "S", Description = "The solver; `plugins` lists them. Default: auto." };
    private readonly Option<string> _objective = new("--objective") { HelpName = "O", Description = "The objective, in place of the file's." };
    private readonly Option<bool> _relax = new("--relax") { Arity = ArgumentArity.Zero, Description = "Allow fractional amounts." };
    private readonly Option<string> _timeLimit = new("--time-limit") { HelpName = "SECONDS", Description = "Stop then, with the best plan so far." };
    private readonly Option<string> _threads = new("--threads") { HelpName = "N", Description = "The most threads to use. Default: all processors." };
    private readonly Option<string[]> _settings = new("--option") { HelpName = "NAME=VALUE", Description = "Set a plugin's option; repeatable." };

    public SolveFlags(Command command)
    {
        foreach (var option in (Option[])[_solver, _objective, _relax, _timeLimit, _threads, _settings])
        {
            command.Options.Add(option);
        }
    }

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
