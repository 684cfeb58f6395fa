using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace SolidTP.Comparison;

/// <summary>Runs the shards of a command as one Slurm job array, and waits for them. The folder must be one that the nodes share.</summary>
/// <param name="folder">The results folder; the script, the job's number and the logs go to <c>slurm</c> inside it.</param>
/// <param name="note">Hears what is happening.</param>
/// <param name="tick">Called after each look at the queue.</param>
public sealed partial class SlurmArray(string folder, Action<string> note, Action tick)
{
    // The script is always the same. The command reaches it as arguments, so the shell never reads a user's text.
    private const string Script = "#!/bin/sh\nshards=$1\nshift\nexec \"$@\" --shard \"$SLURM_ARRAY_TASK_ID/$shards\"\n";
    private const int MostFailedLooks = 12;

    /// <summary>Where the tasks' logs are.</summary>
    public string LogFolder { get; } = Path.GetFullPath(Path.Combine(folder, "slurm"));

    private string JobFile => Path.Combine(LogFolder, "job");

    /// <summary>Refuses what sbatch would take for the script's name, and options that would replace the array.</summary>
    public static void RequireOptions(IEnumerable<string> options)
    {
        foreach (string option in options)
        {
            if (!OneOption().IsMatch(option))
            {
                throw new InputException(
                    $"--sbatch: found \"{option}\"; one option is needed, joined to its value, as in --sbatch=--time=30.");
            }

            if (option.Split('=')[0] is "--array" or "--wrap" or "--wait" or "--test-only" or "-W" or ['-', 'a', ..])
            {
                throw new InputException(
                    $"--sbatch: \"{option}\" cannot be used, since the tool makes the array and waits for it; see --shards.");
            }
        }
    }

    /// <summary>Waits for the job of an earlier command that was killed while it waited, so that its shards are not sent twice.</summary>
    public void AwaitEarlierJob(CancellationToken cancellation)
    {
        if (File.Exists(JobFile) && Job.Parse(File.ReadAllText(JobFile)) is { } job)
        {
            note($"Waiting for Slurm job {job.Number}, which was submitted earlier.");
            Await(job, cancellation);
        }
    }

    /// <summary>Submits some shards and waits until Slurm is done with them. Cancellation cancels the job.</summary>
    /// <param name="command">The program and its arguments, to which each task adds <c>--shard I/N</c>.</param>
    /// <param name="shards">The shards to run, numbered from 1, in rising order.</param>
    /// <param name="shardCount">N.</param>
    /// <param name="options">Options for sbatch, one argument each; a later one overrides an earlier.</param>
    /// <param name="cancellation">Ctrl-C.</param>
    public void Run(
        IEnumerable<string> command, IReadOnlyList<int> shards, int shardCount, IEnumerable<string> options, CancellationToken cancellation)
    {
        if (shards.Count == 0 || cancellation.IsCancellationRequested)
        {
            return;
        }

        Directory.CreateDirectory(LogFolder);
        string script = Path.Combine(LogFolder, "shard.sh");
        WriteText(script, Script);
        string logs = Path.Combine(LogFolder.Replace("%", "%%", StringComparison.Ordinal), "%A_%a.log");
        string[] flags = ["--job-name=solidtp", $"--output={logs}", .. options, "--parsable", $"--array={Ranges(shards)}"];
        var (succeeded, output, error) = Call("sbatch", [.. flags, script, $"{shardCount}", .. command]);
        var job = (succeeded ? Job.Parse(output) : null)
            ?? throw new InputException($"Slurm did not take the job: {$"{error} {output}".Trim()}");
        WriteText(JobFile, output);
        note($"Submitted {shards.Count} of {Words.Count(shardCount, "shard")} as Slurm job {job.Number}. {error}".TrimEnd());
        Await(job, cancellation);
    }

    private void Await(Job job, CancellationToken cancellation)
    {
        // The controller serves everyone, so it is asked less and less often.
        int failedLooks = 0;
        for (double pause = 0.5; IsQueued(job, ref failedLooks); pause = Math.Min(30, pause * 1.2))
        {
            tick();
            if (cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause)))
            {
                // The job's number is kept, since its tasks may take a while to end.
                var (cancelled, _, error) = Call("scancel", [.. job.ClusterOptions, job.Number]);
                note(cancelled ? $"Cancelled Slurm job {job.Number}." : $"Slurm job {job.Number} could not be cancelled: {error}");
                return;
            }
        }

        File.Delete(JobFile);
    }

    private static bool IsQueued(Job job, ref int failedLooks)
    {
        var (succeeded, output, error) = Call("squeue", [.. job.ClusterOptions, "--noheader", "--format=%F", $"--jobs={job.Number}"]);
        if (succeeded || error.Contains("Invalid job id", StringComparison.OrdinalIgnoreCase))
        {
            failedLooks = 0;
            return output.Split('\n', StringSplitOptions.TrimEntries).Contains(job.Number);
        }

        return ++failedLooks < MostFailedLooks
            ? true
            : throw new InputException(
                $"squeue does not answer: {error} Job {job.Number} goes on; run this command again to wait for it.");
    }

    private static (bool Succeeded, string Output, string Error) Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A user's own filters for the queue, such as SQUEUE_STATES, would hide the job or keep showing it.
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode == 0, output.Trim(), error.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Win32Exception error)
        {
            throw new InputException($"--slurm needs Slurm's {program} on the PATH. Without Slurm, use --shard and `merge`.", error);
        }
    }

    // 1, 2, 3, 5 as "1-3,5".
    private static string Ranges(IReadOnlyList<int> numbers) => string.Join(',', numbers.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}-{range.Last()}"));

    private static void WriteText(string path, string text) =>
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex(@"\A(--[\w-]+(=.*)?|-\w\S*)\z", RegexOptions.Singleline)]
    private static partial Regex OneOption();

    [GeneratedRegex(@"^([0-9]+)(?:;([\w.-]+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobLine();

    private sealed record Job(string Number, string[] ClusterOptions)
    {
        /// <summary>Reads what <c>sbatch --parsable</c> prints: the number, and on some sites ";cluster".</summary>
        public static Job? Parse(string text) => JobLine().Match(text) is { Success: true, Groups: var parts }
            ? new Job(parts[1].Value, parts[2].Success ? [$"--clusters={parts[2].Value}"] : [])
            : null;
    }
}
