using System.Globalization;
using System.Text;

namespace SolidTP.Hosting;

/// <summary>Labels that differ in ways that a person would not see, or would not mean.</summary>
internal static class LookAlikes
{
    /// <summary>The same for labels that differ only in their kinds of space, invisible characters or full-width forms.</summary>
    public static string AsSeen(string label)
    {
        var letters = label
            .Where(letter => letter is not ('\u00AD' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF'))
            .Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter);
        return string.Join(' ', string.Concat(letters).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The same for labels that also differ in letter case, punctuation, or the way that accents are stored.</summary>
    public static string Loosely(string label)
    {
        var key = new StringBuilder();
        foreach (char letter in AsSeen(label).ToUpperInvariant())
        {
            // Composing accents needs Unicode data that the command runs without, so every accented Latin letter counts as one.
            bool isAccent = letter is >= '\u0300' and <= '\u036F' && key.Length > 0;
            key.Length -= isAccent ? 1 : 0;
            if (isAccent || letter is (>= 'À' and <= 'ɏ') or (>= 'Ḁ' and <= 'ỿ'))
            {
                key.Append('?');
            }
            else if (letter != ' '
                && char.GetUnicodeCategory(letter) is not (UnicodeCategory.OtherPunctuation or UnicodeCategory.DashPunctuation))
            {
                key.Append(letter);
            }
        }

        return key.ToString();
    }
}
