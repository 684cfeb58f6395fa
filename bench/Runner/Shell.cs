using System.Diagnostics;

namespace SolidTP.Bench;

/// <summary>The benchmark cannot go on.</summary>
internal sealed class BenchException(string message) : Exception(message);

/// <summary>A process that has ended, with its wall time and, if that was watched, its peak resident memory.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error, double Seconds, long PeakBytes)
{
    public Finished Required(string job) => ExitCode == 0 ? this : throw new BenchException($"Could not {job}.\n{Output}{Error}");
}

internal static class Shell
{
    /// <summary>Runs a program, and ends it if it outlasts the patience, in seconds.</summary>
    public static Finished Run(string program, IEnumerable<string> arguments, double patience = 900, bool watchMemory = false)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start) ?? throw new BenchException($"Could not start {program}.");
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(watchMemory ? 2 : 1000))
        {
            peak = watchMemory ? Math.Max(peak, PeakOf(process)) : 0;
            if (clock.Elapsed.TotalSeconds > patience)
            {
                process.Kill(entireProcessTree: true);
                return new Finished(-1, "", $"it was ended after {patience} s", patience, peak);
            }
        }

        double seconds = clock.Elapsed.TotalSeconds;
        return new Finished(process.ExitCode, output.Result, error.Result, seconds, peak);
    }

    public static string Executable(string folder, string name) => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    // The system keeps the high-water mark only while the process lives. Where it keeps none, the present size stands in.
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
