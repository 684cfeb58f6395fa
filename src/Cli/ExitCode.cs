using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>The exit codes, on which scripts rely.</summary>
internal enum ExitCode
{
    /// <summary>Optimal, or every verdict is the declared one.</summary>
    Success = 0,

    /// <summary>Infeasible, unbounded, a failed check, an unexpected verdict, or solvers that disagree.</summary>
    Negative = 1,

    /// <summary>Bad input or usage, or a plugin that does not accept the problem.</summary>
    BadInput = 2,

    /// <summary>Ended without a proof: at the time limit, on Ctrl-C, or by a heuristic.</summary>
    Stopped = 3,

    /// <summary>A plugin failed, or gave an answer that the checker rejects.</summary>
    PluginFault = 4,
}

internal static class ExitCodes
{
    public static ExitCode Of(Result result) => result.Status switch
    {
        Status.Optimal => ExitCode.Success,
        Status.Infeasible or Status.Unbounded => ExitCode.Negative,
        _ => ExitCode.Stopped,
    };
}
