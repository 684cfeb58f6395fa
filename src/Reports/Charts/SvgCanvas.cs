using OxyPlot;

namespace SolidTP.Reports;

/// <summary>
/// OxyPlot's SVG writer, with text measured as a browser sets it, in any script, and placed by its baseline, since drawing
/// programs ignore the attribute that aligns text vertically.
/// </summary>
#pragma warning disable CS0618 // The base class demands a measurer, though this class never lets it use one.
internal sealed class SvgCanvas(Stream stream, double width, double height)
    : SvgRenderContext(stream, width, height, isDocument: false, new PdfRenderContext(width, height, OxyColors.White), OxyColors.White)
#pragma warning restore CS0618
{
    private const double LineHeight = 1.15;
    private const string Fonts = "Helvetica, Arial, sans-serif";

    /// <summary>About how wide a text is in Helvetica, erring on the wide side.</summary>
    public static double WidthOf(string text, double fontSize) => fontSize * text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or 'f' or 't' or 'r' or 'I' or ' ' or '.' or ',' or '-' or '(' or ')' => 0.34,
        'm' or 'w' or 'M' or 'W' or '@' or '%' => 0.9,
        >= '\u2000' => 1,
        _ => char.IsUpper(letter) ? 0.74 : 0.57,
    });

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(WidthOf(text, fontSize), LineHeight * fontSize);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        double drop = fontSize * (valign == VerticalAlignment.Top ? 0.92 : valign == VerticalAlignment.Middle ? 0.35 : -0.23);
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(rotate));
        var baseline = new ScreenPoint(p.X - (drop * sine), p.Y + (drop * cosine));
        base.DrawText(baseline, text, c, Fonts, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, maxSize);
    }
}
