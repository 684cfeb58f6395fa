using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace SolidTP.Reports;

/// <summary>The trade-off front of a solve, and the flow curve of a sweep.</summary>
internal static class Curves
{
    private const int MostLabelledPoints = 12;
    private const int MostMarkedPoints = 150;

    /// <summary>The points of a front, on the staircase that bounds what they dominate.</summary>
    public static Html Front(Result result)
    {
        static DataPoint PointOf(FrontPoint point) => new(point.Values[0].ToDouble(), point.Values[1].ToDouble());
        DataPoint[] points = [.. result.Front.Select(PointOf).OrderBy(point => point.X)];
        var model = Start(result.Criteria[0], result.Criteria[1], points, padding: 0.2);
        var stairs = Chart.Styled(new StairStepSeries(), 0, marked: true);
        stairs.MarkerSize = 4.5;
        stairs.StrokeThickness = 2;
        stairs.Points.AddRange(points);
        model.Series.Add(stairs);
        foreach (var point in points.Length <= MostLabelledPoints ? points : [])
        {
            model.Annotations.Add(new OxyPlot.Annotations.TextAnnotation
            {
                Text = $"({Numbers.Show(point.X)}, {Numbers.Show(point.Y)})",
                TextPosition = point,
                TextHorizontalAlignment = HorizontalAlignment.Left,
                Offset = new ScreenVector(5, -3),
                StrokeThickness = 0,
            });
        }

        string caption = result.Status == Status.Optimal
            ? "The efficient points. No plan lies below the staircase or to its left."
            : "The points that were found, which may not be the whole front.";
        return Chart.Figure(model, "front", caption, 620, 380);
    }

    /// <summary>The best value at each total flow. The line breaks where there is no plan.</summary>
    public static Html Flow(IReadOnlyList<FlowPoint> sweep, string objective)
    {
        static DataPoint PointOf(FlowPoint point) => point.Value is { } value ? new(point.Flow, value.ToDouble()) : DataPoint.Undefined;
        var model = Start("total flow", objective, [.. sweep.Select(PointOf).Where(point => point.IsDefined())], padding: 0.05);
        var line = Chart.Styled(
            new LineSeries { Title = $"best {Chart.Label(objective, 20)}" },
            0,
            marked: sweep.Count <= MostMarkedPoints);
        line.Points.AddRange(sweep.Select(PointOf));
        model.Series.Add(line);
        AddMarks(model, "more flow is cheaper", 1, sweep.Where(point => point.CheaperAt is not null).Select(PointOf));
        AddMarks(model, "not proved best", 2, sweep.Where(point => point.Status == Status.Feasible).Select(PointOf));
        return Chart.Figure(model, "flow-curve", "The best value at each total flow that has a plan.", 760, 400);
    }

    private static void AddMarks(PlotModel model, string title, int series, IEnumerable<DataPoint> points)
    {
        var marks = Chart.Styled(new LineSeries { Title = title }, series, marked: true);
        marks.LineStyle = LineStyle.None;
        marks.MarkerSize = 5;
        marks.Points.AddRange(points);
        if (marks.Points.Count > 0)
        {
            model.Series.Add(marks);
        }
    }

    private static PlotModel Start(string across, string up, DataPoint[] points, double padding) => Chart.Start(
        AxisFor(across, [.. points.Select(point => point.X)], padding),
        AxisFor(up, [.. points.Select(point => point.Y)], 0.12));

    private static LinearAxis AxisFor(string title, double[] values, double padding)
    {
        // A single value, or values that a double barely tells apart, still need a range to be drawn in.
        double least = Math.Max(values.Min(), -1e100);
        double greatest = Math.Min(values.Max(), 1e100);
        double span = Math.Max(greatest > least ? greatest - least : 10, 1e-9 * Math.Abs(greatest));
        return new LinearAxis
        {
            Title = Chart.Label(title),
            Minimum = least - (0.06 * span),
            Maximum = greatest + (padding * span),
            MinimumMajorStep = Array.TrueForAll(values, double.IsInteger) ? 1 : 0,
            IntervalLength = Math.Max(50, 9 * Numbers.Show(greatest).Length),
        };
    }
}
