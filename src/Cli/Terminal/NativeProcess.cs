using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SolidTP.Cli;

/// <summary>The two things that must be done below .NET, because native solvers live there.</summary>
internal static class NativeProcess
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    /// <summary>Keeps standard output for the caller, and sends whatever else is printed there to standard error.</summary>
    public static Stream TakeStandardOutput()
    {
        Stream output;
        if (OperatingSystem.IsWindows())
        {
            output = new FileStream(
                new SafeFileHandle(WindowsHandleOf(WindowsDuplicate(StandardOutput)), ownsHandle: false), FileAccess.Write);
            _ = WindowsRedirect(StandardError, StandardOutput);
        }
        else
        {
            // On Unix this stream holds a duplicate of the descriptor.
            output = Console.OpenStandardOutput();
            _ = UnixRedirect(StandardError, StandardOutput);
        }

        return output;
    }

    /// <summary>
    /// Ends the process without running exit handlers. A solver that was abandoned at the time limit is still running, and
    /// would crash when its library's static objects were destroyed; and a plugin's stray thread must not keep the process alive.
    /// </summary>
    public static void ExitNow(int code)
    {
        if (OperatingSystem.IsWindows())
        {
            _ = TerminateProcess(Process.GetCurrentProcess().Handle, code);
        }
        else if (Console.IsErrorRedirected)
        {
            UnixExit(code);
        }
        else
        {
            // The runtime's own exit is the one that restores a terminal's settings.
            Environment.Exit(code);
        }
    }

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int UnixRedirect(int from, int to);

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void UnixExit(int code);

    [DllImport("ucrtbase", EntryPoint = "_dup")]
    private static extern int WindowsDuplicate(int descriptor);

    [DllImport("ucrtbase", EntryPoint = "_dup2")]
    private static extern int WindowsRedirect(int from, int to);

    [DllImport("ucrtbase", EntryPoint = "_get_osfhandle")]
    private static extern nint WindowsHandleOf(int descriptor);

    [DllImport("kernel32")]
    private static extern int TerminateProcess(nint process, int code);
}
