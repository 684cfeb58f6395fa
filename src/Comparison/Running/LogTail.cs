namespace SolidTP.Comparison;

/// <summary>Drains what a worker prints, and keeps the end of it to explain a crash.</summary>
internal sealed class LogTail
{
    private const int KeptLetters = 16_384;
    private const int ShownLines = 3;
    private const int ShownLetters = 400;

    private readonly Lock _gate = new();
    private readonly Thread _reader;
    private string _tail = "";

    public LogTail(StreamReader log)
    {
        _reader = new Thread(() => Drain(log)) { IsBackground = true };
        _reader.Start();
    }

    /// <summary>The last few lines, stack traces aside.</summary>
    public string Text
    {
        get
        {
            lock (_gate)
            {
                var lines = _tail.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                string text = string.Join(' ', lines.Where(line => !IsOfStackTrace(line)).TakeLast(ShownLines));
                return text[Math.Max(0, text.Length - ShownLetters)..];
            }
        }
    }

    public void Clear()
    {
        lock (_gate)
        {
            _tail = "";
        }
    }

    public void WaitForEnd(TimeSpan patience) => _reader.Join(patience);

    private static bool IsOfStackTrace(string line) =>
        Array.Exists(["at ", "---", "Repeat"], start => line.StartsWith(start, StringComparison.Ordinal));

    private void Drain(StreamReader log)
    {
        char[] buffer = new char[KeptLetters];
        while (log.Read(buffer) is > 0 and var count)
        {
            lock (_gate)
            {
                _tail = string.Concat(_tail.AsSpan(Math.Max(0, _tail.Length + count - KeptLetters)), buffer.AsSpan(0, count));
            }
        }

        log.Dispose();
    }
}
