using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace SolidTP.Reports;

/// <summary>Markup made from an interpolated string. Every hole is escaped unless it is markup itself, so a label stays text.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (16 * formattedCount));

    public static Html Of(Html markup) => markup;

    /// <summary>Markup that was made elsewhere and is known to be safe.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    /// <summary>The text with control codes, marks that reverse the line, and whatever XML forbids written as \u escapes.</summary>
    public static string Visible(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsControl(rune)
        || rune.Value is (>= 0x2028 and <= 0x202e) or (>= 0x2066 and <= 0x2069) or (>= 0xfdd0 and <= 0xfdef) or 0xfffe or 0xffff
            ? string.Create(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}")
            : rune.ToString()));

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(Html? markup) => _markup.Append(markup?._markup);

    public void AppendFormatted(IEnumerable<Html> parts) => _markup.AppendJoin('\n', parts);

    public void AppendFormatted(string? text) => _markup.Append(WebUtility.HtmlEncode(Visible(text ?? "")));

    public void AppendFormatted(double number) => _markup.Append(number.ToString("R", CultureInfo.InvariantCulture));

    public override string ToString() => _markup.ToString();
}
