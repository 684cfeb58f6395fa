using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace SolidTP.Comparison;

/// <summary>The parent's side of one worker: sends it runs, holds it to its limits, and turns its death into a row.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(1);

    private readonly Process _process;
    private readonly long _memoryLimit;
    private readonly LogTail _log;

    // Null marks the end of the worker's output.
    private readonly BlockingCollection<string?> _replies = [];

    // Once the solver has run here, whatever ends the process is its doing, even between two runs.
    private bool _hasSolved;

    public WorkerProcess(IReadOnlyList<string> command, long memoryLimit)
    {
        var encoding = new UTF8Encoding(false);
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = encoding,
            StandardOutputEncoding = encoding,
            StandardErrorEncoding = encoding,
            CreateNoWindow = true,
        };

        // With this the collector works before the limit is met, and one huge array is refused before it is touched.
        start.Environment["DOTNET_GCHeapHardLimit"] = memoryLimit.ToString("x", CultureInfo.InvariantCulture);

        // A killed runtime would leave its debugger's sockets in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        _memoryLimit = memoryLimit;
        _process = Process.Start(start) ?? throw new IOException($"{command[0]} could not be started.");
        _log = new LogTail(_process.StandardError);
        var output = _process.StandardOutput;
        new Thread(() => ReadReplies(output)) { IsBackground = true }.Start();
    }

    /// <summary>Whether another run would be as fair here as in a new process.</summary>
    public bool IsFit => !_process.HasExited && Memory() < _memoryLimit / 4;

    /// <exception cref="OperationCanceledException">The run was cancelled, and says nothing about the solver.</exception>
    /// <exception cref="IOException">The worker could not begin the run.</exception>
    public Row Run(Request request, CancellationToken cancellation)
    {
        Send(request);
        var blank = request.Row;
        var clock = Stopwatch.StartNew();
        bool isSolving = false;
        while (true)
        {
            if (_replies.TryTake(out string? reply, (int)Tick.TotalMilliseconds, cancellation))
            {
                if (reply != Worker.Solving)
                {
                    return Parse(reply, blank) ?? Died(blank, cancellation);
                }

                isSolving = _hasSolved = true;
                clock.Restart();
            }
            else if (Memory() > _memoryLimit)
            {
                return blank with { Ending = Ending.OutOfMemory };
            }
            else if (clock.Elapsed.TotalSeconds > Patience(blank, isSolving))
            {
                return _hasSolved
                    ? blank with { Ending = Ending.Hung, Message = "It did not stop at the time limit, and its process was ended." }
                    : throw new IOException($"The process for the solver \"{blank.Solver}\" did not start in time. {_log.Text}");
            }
        }
    }

    // The queue and the streams are left to the reading threads, which end when the pipes close.
    public void Dispose()
    {
        ProcessGroup.End(_process);
        _process.Dispose();
    }

    // The worker keeps the time limit itself and then checks the best plan; this is for a worker that cannot even do that.
    private static double Patience(Row row, bool isSolving) =>
        (isSolving ? (1.1 * row.Settings.TimeLimit) + 10 : 300) + (row.Cells * 2e-5);

    private static Row? Parse(string? reply, Row blank)
    {
        try
        {
            var row = reply is null ? null : JsonSerializer.Deserialize(reply, StoredJson.Line.Row);
            return row?.Key == blank.Key ? row : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private Row Died(Row blank, CancellationToken cancellation)
    {
        string code = _process.WaitForExit(TimeSpan.FromSeconds(30))
            ? _process.ExitCode.ToString(CultureInfo.InvariantCulture)
            : "unknown";
        _log.WaitForEnd(LastWords);

        // SIGHUP, SIGINT, SIGKILL and SIGTERM come from outside. A scheduler sends them to every process of a job, this one next.
        if (code is "129" or "130" or "137" or "143" || !_hasSolved)
        {
            cancellation.WaitHandle.WaitOne(LastWords);
        }

        cancellation.ThrowIfCancellationRequested();
        string words = _log.Text;
        if (words.Contains("Out of memory", StringComparison.Ordinal) || words.Contains("not fit in memory", StringComparison.Ordinal))
        {
            return blank with { Ending = Ending.OutOfMemory };
        }

        string message = $"Its process ended with code {code}. {words}".TrimEnd();
        return _hasSolved
            ? blank with { Ending = Ending.Crashed, Blamed = blank.Solver, Message = message }
            : throw new IOException($"The solver \"{blank.Solver}\" could not be started. {message}");
    }

    private void Send(Request request)
    {
        try
        {
            _log.Clear();
            _process.StandardInput.WriteLine(JsonSerializer.Serialize(request, StoredJson.Line.Request));
        }
        catch (IOException)
        {
            // The worker is dead, which the end of its output will show.
        }
    }

    private void ReadReplies(StreamReader output)
    {
        while (output.ReadLine() is { } line)
        {
            _replies.Add(line);
        }

        output.Dispose();
        _replies.Add(null);
    }

    private long Memory()
    {
        try
        {
            _process.Refresh();
            return _process.WorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0;
        }
    }
}
