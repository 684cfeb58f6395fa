namespace SolidTP.Hosting;

/// <summary>The random parts that <see cref="Families"/> are made of, all from one seeded stream.</summary>
internal sealed class ProblemDraw(IReadOnlyList<int> sizes, int seed)
{
    private const int LargestAmount = 9;
    private const double RimSlack = 0.2;
    private static readonly string[] AxisNames = ["origin", "destination", "commodity"];

    private readonly Random _random = new(seed);
    private readonly Problem _blank =
        new(sizes.Select((size, axis) => new Axis(AxisNames.ElementAtOrDefault(axis) ?? $"axis{axis + 1}", size)));

    private IEnumerable<int> Axes => Enumerable.Range(0, sizes.Count);

    /// <summary>A fixed sum for each label of each axis.</summary>
    public Problem Balanced(int usedPerOrigin)
    {
        var plan = HiddenPlan(usedPerOrigin);
        return _blank with { Margins = [.. Axes.Select(axis => Margin.Equal([axis], _blank.Shape.GroupBy(axis).Sum(plan)))] };
    }

    /// <summary>A range for each label of each axis, a fixed total flow, and upper bounds.</summary>
    public Problem Axial(int usedPerOrigin)
    {
        var plan = HiddenPlan(usedPerOrigin);
        var total = Margin.Equal([], _blank.Shape.GroupBy().Sum(plan)[0]);
        return _blank with { Margins = [.. Axes.Select(axis => Ranged([axis], plan)), total], Upper = BoundsAbove(plan) };
    }

    /// <summary>A range for each line of cells along each axis, and upper bounds.</summary>
    public Problem Planar()
    {
        var plan = HiddenPlan(usedPerOrigin: _blank.CellCount);
        return _blank with { Margins = [.. Axes.Select(summed => Ranged([.. Axes.Except([summed])], plan))], Upper = BoundsAbove(plan) };
    }

    /// <summary>A whole number from a range, ends included, for each cell.</summary>
    public Table Uniform(int least, int greatest) => Table.From(_blank.CellCount, _ => _random.Next(least, greatest + 1));

    /// <summary>The rounded distances from the origins to the destinations, placed at random in a square.</summary>
    public Table Distances(double side)
    {
        var origins = Points(sizes[0]);
        var destinations = Points(sizes[1]);
        return Table.From(_blank.CellCount, cell =>
        {
            var (from, to) = (origins[cell / destinations.Length], destinations[cell % destinations.Length]);
            return Math.Round(side * Math.Sqrt((from.X - to.X) * (from.X - to.X) + (from.Y - to.Y) * (from.Y - to.Y)));
        });
    }

    private (double X, double Y)[] Points(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (_random.NextDouble(), _random.NextDouble()))];

    private Plan HiddenPlan(int usedPerOrigin)
    {
        double share = (double)usedPerOrigin * sizes[0] / _blank.CellCount;
        return Plan.From(Enumerable.Range(0, _blank.CellCount)
            .Where(_ => _random.NextDouble() < share)
            .Select(cell => new Shipment(cell, _random.Next(LargestAmount + 1))));
    }

    private Margin Ranged(int[] by, Plan plan)
    {
        Table sums = _blank.Shape.GroupBy(by).Sum(plan);
        double Slack(double sum) => Math.Floor(sum * RimSlack * _random.NextDouble());
        return new Margin(by, sums.Map(sum => sum - Slack(sum)), sums.Map(sum => sum + Slack(sum)));
    }

    private Table BoundsAbove(Plan plan) => Table.From(_blank.CellCount, cell => plan[cell] + _random.Next(5, 40));
}
