using System.CommandLine;

namespace SolidTP.Cli;

/// <summary>One command of the tool. Its constructor declares its arguments and does no other work, since all run at start-up.</summary>
internal abstract class CliCommand(string name, string description) : Command(name, description)
{
    public abstract ExitCode Run(Session session);

    protected Argument<string> AddFile(string name = "FILE", string description = "The problem file; - is standard input.") =>
        Declare(new Argument<string>(name) { Description = description });

    protected Argument<T> Declare<T>(Argument<T> argument)
    {
        Arguments.Add(argument);
        return argument;
    }

    protected Option<T> Declare<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }

    public Option<bool> AddFlag(string name, string description) =>
        Declare(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public Option<string> AddText(string name, string valueName, string description) =>
        Declare(new Option<string>(name) { Description = description, HelpName = valueName });

    /// <summary>A flag that may be given more than once.</summary>
    public Option<string[]> AddTexts(string name, string valueName, string description) =>
        Declare(new Option<string[]>(name) { Description = description, HelpName = valueName });
}
