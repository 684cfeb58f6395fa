using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using PlotAxis = OxyPlot.Axes.Axis;

namespace SolidTP.Reports;

/// <summary>The look that all charts share, and their way into a page.</summary>
internal static class Chart
{
    // OxyPlot reads x_{1} and x^{2} as formulas. This noncharacter, which no cleaned label holds, stands for the brace meanwhile.
    private const char Brace = '\ufdd0';

    // Okabe and Ito's colours, which colour-blind readers can tell apart; dashes and markers do that in print.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static OxyColor Ink { get; } = OxyColor.Parse("#1c2430");

    public static OxyColor Rule { get; } = OxyColor.Parse("#dde2e9");

    public static OxyColor Colour(int series) => OxyColor.Parse(Colours[series % Colours.Length]);

    /// <summary>A user's text, made safe for a chart and cut to a length.</summary>
    public static string Label(string text, int longest = 60)
    {
        var letters = new StringInfo(Html.Visible(text));
        string cut = letters.LengthInTextElements > longest ? letters.SubstringByTextElements(0, longest - 1) + "…" : letters.String;
        return cut.Replace('{', Brace);
    }

    public static PlotModel Start(PlotAxis across, PlotAxis up)
    {
        across.Position = AxisPosition.Bottom;
        up.Position = AxisPosition.Left;
        var model = Blank();
        foreach (var axis in (PlotAxis[])[across, up])
        {
            axis.MajorGridlineStyle = LineStyle.Solid;
            axis.MajorGridlineColor = Rule;
            axis.MinorTickSize = 0;
            axis.TicklineColor = OxyColors.Gray;
            axis.AxisTitleDistance = 8;
            axis.LabelFormatter ??= value => Numbers.Show(value);
            model.Axes.Add(axis);
        }

        model.Legends.Add(
            new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop, LegendLineSpacing = 4 });
        return model;
    }

    public static PlotModel Blank() => new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFontSize = 12,
        TextColor = Ink,
        PlotAreaBorderColor = OxyColors.Gray,
    };

    /// <summary>Gives a series the colour, dashes and marker of its number.</summary>
    public static T Styled<T>(T line, int series, bool marked)
        where T : LineSeries
    {
        line.Color = line.MarkerFill = Colour(series);
        line.LineStyle = Dashes[series / Colours.Length % Dashes.Length];
        line.MarkerType = marked ? Markers[series % Markers.Length] : MarkerType.None;
        line.MarkerSize = 3.5;
        line.MinimumSegmentLength = 0.2;
        line.StrokeThickness = marked ? 1.25 : 2;
        return line;
    }

    /// <summary>The chart as inline SVG, with a caption and a button that saves it as <paramref name="name"/>.svg.</summary>
    public static Html Figure(PlotModel model, string name, string caption, double width, double height)
    {
        var svg = Draw(model, width, height);
        svg.SetAttributeValue("width", width);
        svg.SetAttributeValue("height", height);
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", name.Replace('-', ' '));
        foreach (var attribute in svg.Descendants().Attributes())
        {
            // Every chart numbers its clip paths from 1, and a page has one set of names.
            attribute.Value = attribute.Value.Replace("clipPath", $"{name}-clip", StringComparison.Ordinal);
        }

        var markup = Html.Trusted(svg.ToString(SaveOptions.DisableFormatting).Replace(Brace, '{'));
        var button = Html.Of($"""<button data-saves="{name}.svg">Save as SVG</button>""");
        return $"""<figure id="{name}">{markup}<figcaption>{caption} {button}</figcaption></figure>""";
    }

    private static XElement Draw(PlotModel model, double width, double height)
    {
        using var text = new MemoryStream();
        using var canvas = new SvgCanvas(text, width, height);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));
        canvas.Complete();
        canvas.Flush();
        text.Position = 0;

        // OxyPlot would paint its exception into the chart, where nobody could catch it.
        return model.GetLastPlotException() is { } error
            ? throw new InvalidOperationException("A chart could not be drawn.", error)
            : XElement.Load(text);
    }
}
