using System.Runtime.InteropServices;

namespace SolidTP.Plugins.OrTools;

/// <summary>
/// Keeps the process's own Ctrl-C handler in place on Unix. CLP, also inside CBC, installs one of its own while it solves, and
/// afterwards puts the old one back without its flags.
/// </summary>
internal sealed class InterruptHandler
{
    private const int Interrupt = 2;
    private static readonly Lock Gate = new();
    private static readonly InterruptHandler Shared = new();

    // An opaque struct sigaction, with room to spare on every platform.
    private readonly byte[] _saved = new byte[256];
    private int _users;

    /// <summary>Remembers the handler, unless a solve that may have replaced it is under way.</summary>
    public static InterruptHandler? Save()
    {
        lock (Gate)
        {
            if (OperatingSystem.IsWindows() || (Shared._users == 0 && SignalAction(Interrupt, null, Shared._saved) != 0))
            {
                return null;
            }

            Shared._users++;
            return Shared;
        }
    }

    public void Restore() => _ = SignalAction(Interrupt, _saved, null);

    public void Release()
    {
        lock (Gate)
        {
            Restore();
            _users--;
        }
    }

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int SignalAction(int signal, byte[]? action, [Out] byte[]? previous);
}
