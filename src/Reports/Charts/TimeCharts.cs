using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SolidTP.Comparison;

namespace SolidTP.Reports;

/// <summary>The two charts of a comparison. A method has the same colour in both.</summary>
internal sealed class TimeCharts(Findings findings)
{
    private const int MostTicks = 7;

    private readonly Standing[] _drawn = [.. findings.Standings.Where(standing => standing.Seconds.Count > 0)];

    private double Width => 470 + (6.5 * Math.Clamp(_drawn.Max(standing => standing.Method.Length), 17, 60));

    private double Height => Math.Max(360, 70 + (19 * _drawn.Length));

    /// <summary>Dolan and Moré's profile: the share of all problems that a method solved within τ times the best time.</summary>
    public Html Profile()
    {
        var ratios = Array.ConvertAll(_drawn, standing => standing.Ratios(_drawn));
        double doublings = Math.Ceiling(Math.Log2(ratios.Max(list => list[^1])) + 0.1);
        var share = new LinearAxis { Title = "share of problems solved", Minimum = 0, Maximum = 1.02, MajorStep = 0.2 };
        var factor = PowerAxis("τ, time as a multiple of the best", 2, 0, doublings);
        factor.Minimum = -doublings / 100;
        var model = Chart.Start(factor, share);
        foreach (var (series, standing) in _drawn.Index())
        {
            var line = Chart.Styled(new LineSeries { Title = Chart.Label(standing.Method) }, series, marked: false);
            foreach (var (before, ratio) in ratios[series].Index())
            {
                line.Points.Add(new DataPoint(Math.Log2(ratio), before / (double)findings.ByProblem.Count));
                line.Points.Add(new DataPoint(Math.Log2(ratio), (before + 1) / (double)findings.ByProblem.Count));
            }

            line.Points.Add(new DataPoint(doublings, line.Points[^1].Y));
            model.Series.Add(line);
        }

        string caption = "Performance profile (Dolan and Moré): the share of problems that each method solved "
            + "within τ times the best time. Higher is better. Declined, unproved and wrong runs count as unsolved.";
        return Chart.Figure(model, "performance-profile", caption, Width, Height);
    }

    public Html TimeAgainstSize()
    {
        DataPoint[] all = [.. _drawn.SelectMany(standing => standing.Seconds).Select(PointOf)];
        var model = Chart.Start(
            PowerAxis("cells", 10, all.Min(point => point.X), all.Max(point => point.X), padded: true),
            PowerAxis("seconds", 10, all.Min(point => point.Y), all.Max(point => point.Y), padded: true));
        foreach (var (series, standing) in _drawn.Index())
        {
            var points = Chart.Styled(new LineSeries { Title = Chart.Label(standing.Method) }, series, marked: true);
            points.LineStyle = LineStyle.None;
            points.Points.AddRange(standing.Seconds.Select(PointOf));
            model.Series.Add(points);
            foreach (var family in standing.Seconds.Where(run => run.Key.Family is not null).GroupBy(run => run.Key.Family, PointOf))
            {
                var trend = Chart.Styled(new LineSeries(), series, marked: false);
                trend.StrokeThickness = 1;
                var means = family.GroupBy(point => point.X, (size, same) => new DataPoint(size, same.Average(point => point.Y)));
                trend.Points.AddRange(means.OrderBy(point => point.X));
                model.Series.Add(trend);
            }
        }

        string lines = findings.ByProblem.Any(rows => rows.Key.Family is not null)
            ? " Lines join the geometric means of each generated family."
            : "";
        string caption = "Time against size: a point for each problem that a method solved, at the median of its repeats." + lines;
        return Chart.Figure(model, "time-against-size", caption, Width, Height);
    }

    private static DataPoint PointOf(KeyValuePair<ProblemEntry, double> run) => new(Math.Log10(run.Key.Cells), Math.Log10(run.Value));

    // The axis is linear in the exponent, so that its ticks are always whole powers, however narrow the range.
    private static LinearAxis PowerAxis(string title, double radix, double least, double greatest, bool padded = false)
    {
        double low = Math.Floor(padded ? least - 0.02 : least);
        double high = Math.Ceiling(padded ? greatest + 0.02 : greatest);
        return new LinearAxis
        {
            Title = title,
            Minimum = low,
            Maximum = high,
            MajorStep = Math.Ceiling((high - low) / MostTicks),
            LabelFormatter = exponent => Math.Pow(radix, exponent).ToString("0.######", CultureInfo.InvariantCulture),
        };
    }
}
