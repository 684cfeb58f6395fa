using System.Text;

namespace SolidTP.Tests.Formats;

/// <summary>Reads a file that a test gives as text or bytes, and keeps the notes.</summary>
internal sealed class Reading
{
    public ReadOptions Options { get; init; } = new();

    public string Notes { get; private set; } = "";

    /// <summary>In the text, | ends a line.</summary>
    public Problem Of(string text, string file = "table.csv") => Of(Encoding.UTF8.GetBytes(text.Replace('|', '\n')), file);

    public Problem Of(byte[] bytes, string file)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf(file), bytes);
        return ProblemFile.Read(scratch.PathOf(file), Options with { Note = note => Notes += note + "\n" });
    }

    public static void AssertRefused(Func<Reading, Problem> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(() => read(new())).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }

    public static void AssertSame(Problem expected, Problem actual) =>
        Assert.Equal(RandomProblems.Facts(expected), RandomProblems.Facts(actual));
}
