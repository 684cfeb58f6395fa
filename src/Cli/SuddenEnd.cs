using System.Diagnostics;
using System.Runtime.InteropServices;
using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>
/// Gives a message, a JSON document and the right exit code when a plugin calls Environment.Exit or throws on a thread of its
/// own, and when Ctrl-C comes before there is a solve to stop. Nothing can be done here about a stack overflow or a native crash.
/// </summary>
internal sealed class SuddenEnd(Session session)
{
    private const int Running = -1;
    private const int ReserveBytes = 2 << 20;

    private int _code = Running;
    private PosixSignalRegistration? _signal;

    // A thread that has filled the heap still holds it all when its exception is heard. This is given up to make room for the message.
    private byte[]? _reserve;

    public void Watch()
    {
        _reserve ??= GC.AllocateUninitializedArray<byte>(ReserveBytes);
        AppDomain.CurrentDomain.UnhandledException += (_, fault) => OnException(fault.ExceptionObject as Exception);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => OnExit();
        _signal ??= PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => OnInterrupt());
    }

    /// <summary>The exit code: the command's own, unless something else has ended it first.</summary>
    public ExitCode Settle(ExitCode code) => Claim(code) ? code : (ExitCode)_code;

    private bool Claim(ExitCode code) => Interlocked.CompareExchange(ref _code, (int)code, Running) == Running;

    private void OnInterrupt()
    {
        if (!session.IsCancellable && Claim(ExitCode.Stopped))
        {
            session.Finish(session.Fail(ExitCode.Stopped, "Stopped before there was a result."));
        }
    }

    private void OnException(Exception? error)
    {
        // Only this mode hands the reserve's pages back, so that they no longer count against the heap's limit.
        _reserve = null;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (OutOfMemory.IsCauseOf(error) && Claim(ExitCode.BadInput))
        {
            session.Finish(session.Fail(ExitCode.BadInput, OutOfMemory.Message, cause: error));
        }
        else if (Claim(ExitCode.PluginFault))
        {
            var culprit = CulpritOf(error);
            string who = culprit is null ? "A plugin or the tool itself" : $"The {culprit.Kind} \"{culprit.Name}\"";
            string message = $"{who} failed on a thread of its own: {error?.GetType().Name}: {error?.Message}";
            session.Finish(session.Fail(ExitCode.PluginFault, message, culprit?.Name, error));
        }
    }

    private void OnExit()
    {
        if (Claim(ExitCode.PluginFault))
        {
            string message = $"A plugin ended the process, with code {Environment.ExitCode}. `solidtp verify` tells which.";
            Environment.ExitCode = (int)session.Fail(ExitCode.PluginFault, message);
            session.Screen.Flush();
        }
    }

    // The innermost frame that lies in a plugin's class, or in a lambda nested in it.
    private PluginEntry? CulpritOf(Exception? error) => error is null ? null : new StackTrace(error).GetFrames()
        .Select(frame => frame.GetMethod()?.DeclaringType)
        .Select(type => session.LoadedPlugins.FirstOrDefault(entry => IsWithin(type, entry.Plugin.GetType())))
        .FirstOrDefault(entry => entry is not null);

    private static bool IsWithin(Type? type, Type outer) => type is not null && (type == outer || IsWithin(type.DeclaringType, outer));
}
