using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace SolidTP.Tests;

/// <summary>What a finished process printed.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be exactly one JSON document.</summary>
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit code {exitCode}, found {ExitCode}.\n{Output}\n{Error}");
        return this;
    }
}

/// <summary>Runs the command as a user does, in a process of its own.</summary>
internal static class Tool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>The built command, or the published or installed one that SOLIDTP_COMMAND names.</summary>
    public static string Command { get; } = Environment.GetEnvironmentVariable("SOLIDTP_COMMAND")
        ?? Path.Combine(Product.OutputOf("Cli"), OperatingSystem.IsWindows() ? "solidtp.exe" : "solidtp");

    /// <summary>Whether the command is compiled ahead of time. An installed one is not, and has no plugins beside it.</summary>
    public static bool IsPublished => Path.GetDirectoryName(Command) is var folder
        && Environment.GetEnvironmentVariable("SOLIDTP_COMMAND") is not null && Directory.Exists(Path.Combine(folder, "plugins"));

    /// <summary>Runs the command in the repository's root.</summary>
    public static Outcome Run(params string[] arguments) => RunProgram(Command, Product.Root, arguments);

    /// <summary>The same, with one more variable in its environment.</summary>
    public static Outcome RunWith(string variable, string value, params string[] arguments) =>
        RunWith(new() { [variable] = value }, arguments);

    public static Outcome RunWith(Dictionary<string, string> variables, string[] arguments)
    {
        var start = StartInfo(Command, Product.Root, arguments);
        foreach (var (variable, value) in variables)
        {
            start.Environment[variable] = value;
        }

        using var process = Process.Start(start);
        return Finish(process);
    }

    public static Outcome RunProgram(string program, string folder, IEnumerable<string> arguments, string input = "")
    {
        using var process = Start(program, folder, arguments);
        return Finish(process, input);
    }

    public static Process Start(string program, string folder, IEnumerable<string> arguments) =>
        Process.Start(StartInfo(program, folder, arguments));

    public static Outcome Finish(Process process, string input = "")
    {
        var (output, error) = (ReadInBackground(process.StandardOutput), ReadInBackground(process.StandardError));
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{process.StartInfo.FileName} did not end.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string Find(string program) => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program))
        .FirstOrDefault(File.Exists);

    private static ProcessStartInfo StartInfo(string program, string folder, IEnumerable<string> arguments) => new(program, arguments)
    {
        WorkingDirectory = folder,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardOutputEncoding = Encoding.UTF8,
        StandardErrorEncoding = Encoding.UTF8,
    };

    private static Task<string> ReadInBackground(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
