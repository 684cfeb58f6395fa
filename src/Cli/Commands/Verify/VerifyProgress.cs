using System.Diagnostics;
using System.Globalization;

namespace SolidTP.Cli;

/// <summary>
/// Shows on standard error how far a plugin's cases have got: in one line at a terminal, otherwise in a line every few seconds.
/// </summary>
internal sealed class VerifyProgress(string title) : IDisposable
{
    private static readonly bool IsTerminal = !Console.IsErrorRedirected;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(IsTerminal ? 0.1 : 5);

    private readonly Lock _lock = new();
    private long _lastShown = Stopwatch.GetTimestamp();
    private int _width;

    public void Show(long finished, long planned)
    {
        if (Stopwatch.GetElapsedTime(Volatile.Read(ref _lastShown)) >= Interval)
        {
            Volatile.Write(ref _lastShown, Stopwatch.GetTimestamp());
            Print(string.Create(CultureInfo.InvariantCulture, $"{finished:N0} of {planned:N0} cases"));
        }
    }

    /// <summary>Shows a line from a child process, if it is one of progress.</summary>
    public bool Relay(string line)
    {
        bool isProgress = line.EndsWith(" cases", StringComparison.Ordinal) && line.Contains(": ", StringComparison.Ordinal);
        if (isProgress)
        {
            Print(PlainText.Of(line[(line.LastIndexOf(": ", StringComparison.Ordinal) + 2)..]));
        }

        return isProgress;
    }

    public void Dispose() => Console.Error.Write(_width > 0 ? $"\r{new string(' ', _width)}\r" : "");

    private void Print(string count)
    {
        lock (_lock)
        {
            string line = $"{title}: {count}";
            _width = IsTerminal ? Math.Max(_width, line.Length) : 0;
            Console.Error.Write(IsTerminal ? $"\r{line.PadRight(_width)}" : line + Environment.NewLine);
        }
    }
}
