using System.Globalization;
using System.Text;

namespace SolidTP.Cli;

/// <summary>Keeps users' text from acting on a terminal.</summary>
internal static class PlainText
{
    /// <summary>The text with control codes, line breaks and marks that reverse the line written as escapes such as \u001b.</summary>
    public static string Of(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            bool acts = char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            _ = acts ? plain.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : plain.Append(letter);
        }

        return plain.ToString();
    }
}
