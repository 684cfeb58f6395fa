using SolidTP.Comparison;

namespace SolidTP.Cli;

/// <summary>What <c>compare</c> starts as a child process. It is not for people.</summary>
internal sealed class CompareWorkerCommand : CliCommand
{
    public const string Word = "compare-worker";

    public CompareWorkerCommand()
        : base(Word, "Make runs for `compare`.") => Hidden = true;

    public override ExitCode Run(Session session)
    {
        Worker.Serve(session.LoadWorkbench, session.Screen.Writer);
        return ExitCode.Success;
    }
}
