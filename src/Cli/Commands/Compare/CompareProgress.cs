using System.Diagnostics;
using SolidTP.Comparison;

namespace SolidTP.Cli;

/// <summary>A bar with counts on standard error: redrawn in place at a terminal, otherwise a line every few seconds.</summary>
internal sealed class CompareProgress : IDisposable
{
    private const int BarWidth = 20;
    private static readonly bool IsTerminal = !Console.IsErrorRedirected;
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly Stopwatch _sinceShown = new();
    private readonly int _total;
    private int _made;
    private int _faults;
    private int _limits;
    private int _drawn;

    public CompareProgress(Findings before)
    {
        _total = before.Runs.Count;
        before.Rows.ToList().ForEach(Count);
    }

    public void Start(Run run) => Show($"{run.Solver} on {run.Problem.Name}");

    public void Count(Row row)
    {
        _made++;
        _faults += row.IsFault ? 1 : 0;
        _limits += row.HitLimit ? 1 : 0;
    }

    public void Recount(Findings findings)
    {
        (_made, _faults, _limits) = (0, 0, 0);
        findings.Rows.ToList().ForEach(Count);
        Show("waiting for Slurm");
    }

    public void Note(string message)
    {
        Erase();
        Session.Note(message);
    }

    public void Dispose() => Erase();

    private void Erase()
    {
        Console.Error.Write(_drawn > 0 ? $"\r{new string(' ', _drawn)}\r" : "");
        _drawn = 0;
    }

    private void Show(string activity)
    {
        string bar = new string('#', BarWidth * _made / Math.Max(1, _total)).PadRight(BarWidth, '-');
        string line = PlainText.Of($"[{bar}] {_made}/{_total} runs, {_faults} failed, {_limits} at a limit; {activity}");
        if (IsTerminal)
        {
            int room = Console.WindowWidth > 20 ? Console.WindowWidth - 1 : 79;
            line = line[..Math.Min(line.Length, room)].PadRight(Math.Min(_drawn, room));
            Console.Error.Write($"\r{line}");
            _drawn = line.Length;
        }
        else if (!_sinceShown.IsRunning || _sinceShown.Elapsed >= LogInterval)
        {
            Console.Error.WriteLine(line);
            _sinceShown.Restart();
        }
    }
}
