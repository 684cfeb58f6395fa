using SolidTP.Comparison;

namespace SolidTP.Reports;

/// <summary>The page for a sweep: the flow curve and its table.</summary>
public static class SweepReport
{
    public static void Write(Problem problem, IReadOnlyList<FlowPoint> points, string path)
    {
        var page = new Page(
            problem.Name ?? "Transportation problem",
            $"The best {problem.Objective} at {Words.Count(points.Count, "total flow")}");
        var planned = points.Where(point => point.Value is not null).ToList();
        var best = planned.MinBy(point => problem.Sense == Sense.Max ? -point.Value : point.Value);
        bool isProved = points.All(point => point.Status is Status.Optimal or Status.Infeasible);
        if (best is { Value: { } value })
        {
            int paradoxes = points.Count(point => point.CheaperAt is not null);
            string paradox = paradoxes > 0 ? $" At {Words.Count(paradoxes, "flow")}, shipping more would cost less." : "";
            string found =
                $"The best {problem.Objective}{(isProved ? "" : " found")} is {Numbers.Show(value)}, at flow {Numbers.Show(best.Flow)}.";
            page.Banner(isProved ? Tone.Good : Tone.Doubtful, found + paradox);
            page.Figures(Curves.Flow(points, problem.Objective));
        }
        else
        {
            page.Banner(Tone.Bad, "No best plan was found at any of these flows.");
        }

        page.Heading("Each flow");
        page.Table("flows", ["flow", "status", problem.Objective, "paradox"], points.Select(RowOf));
        page.Write(path);
    }

    private static IReadOnlyList<Cell> RowOf(FlowPoint point) =>
    [
        Cell.Of(point.Flow),
        Words.Of(point.Status),
        Cell.Of(point.Value),
        point.CheaperAt is { } flow ? new Cell($"{Numbers.Show(flow)} is cheaper", Tone: Tone.Doubtful) : "",
    ];
}
