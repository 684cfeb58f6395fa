namespace SolidTP.Tests.Sifting;

/// <summary>What makes a drawn problem hard on floating point or on the simplex method.</summary>
public enum Hazard
{
    None,
    Ties,
    Decimals,
    HugeUnusedCosts,
    HugeUnusedCapacities,
    LargeCosts,
    LargeAmounts,
    TinyNumbers,
    WideRange,
    Separable,
    OddCycles,
}

/// <summary>Draws problems with any margins and side rows round a hidden plan, and then spoils some of them.</summary>
internal sealed class ProblemDrawer(int seed, Hazard hazard)
{
    private readonly Random _random = new(seed);

    public Problem Draw(int mostCells, bool whole)
    {
        int axes = _random.Next(hazard is Hazard.Separable or Hazard.OddCycles ? 3 : 2, 5);
        int longest = (int)Math.Pow(mostCells, 1.0 / axes);
        var problem = new Problem(Enumerable.Range(0, axes).Select(axis => new Axis($"axis {axis}", Size(longest))));
        double used = OneOf(0.05, 0.3, 1);
        double unit = AmountUnit(whole);
        Table plan = Table.From(problem.CellCount, _ => Chance(used) ? Amount() * unit : 0);
        int commodityAxis = hazard == Hazard.Separable ? _random.Next(axes) : -1;
        double bounded = OneOf(0, 0.5, 1);
        double held = OneOf(0, 0, 0.3);
        double noLimit = hazard == Hazard.HugeUnusedCapacities ? 1e18 : double.PositiveInfinity;
        return problem with
        {
            WholeAmounts = whole,
            Cost = Costs(problem.CellCount, plan),
            Lower = Table.From(problem.CellCount, cell => Chance(held) ? Math.Max(0, plan[cell] - (_random.Next(3) * unit)) : 0),
            Upper = Table.From(problem.CellCount, cell => Chance(bounded) ? plan[cell] + (_random.Next(4) * unit) : noLimit),
            Margins = hazard == Hazard.OddCycles
                ? CrossingMargins(problem.Shape, plan)
                : [.. Enumerable.Range(0, _random.Next(1, 5)).Select(_ => DrawMargin(problem.Shape, plan, unit, commodityAxis))],
            SideRows =
            [
                .. Enumerable.Range(0, Chance(0.4) ? _random.Next(4) : 0).Select(_ => DrawRow(problem.Shape, plan, unit, commodityAxis)),
            ],
        };
    }

    private int Size(int longest) => Chance(0.1) ? 1 : _random.Next((longest + 1) / 2, longest + 1);

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private double OneOf(params double[] values) => values[_random.Next(values.Length)];

    private double Amount() => hazard switch
    {
        Hazard.Ties or Hazard.OddCycles => _random.Next(2),
        Hazard.WideRange => Math.Round(Math.Pow(1e7, _random.NextDouble())),
        _ => _random.Next(10),
    };

    /// <summary>Equalities by every axis, or by every pair of neighbouring axes, whose relaxation is seldom whole.</summary>
    private Margin[] CrossingMargins(Shape shape, Table plan)
    {
        int axes = shape.Sizes.Length;
        bool byPairs = Chance(0.5);
        var kept = Enumerable.Range(0, axes).Select(axis => byPairs ? new[] { axis, (axis + 1) % axes } : [axis]);
        return [.. kept.Select(by => Margin.Equal(by, shape.GroupBy(by).Sum(plan)))];
    }

    private double AmountUnit(bool whole) => hazard switch
    {
        Hazard.Decimals when !whole => OneOf(0.1, 1 / 7.0, 1234567.89),
        Hazard.TinyNumbers when !whole => 1e-7,
        Hazard.LargeAmounts => OneOf(1_000_003, 10_000_000_019),
        _ => 1,
    };

    private Table Costs(int cells, Table plan)
    {
        double forbidden = OneOf(0, 0.1, 0.6);
        double never = hazard == Hazard.HugeUnusedCosts ? OneOf(1e9, 1e15, 1e30) : double.PositiveInfinity;
        int least = Chance(0.3) && hazard != Hazard.HugeUnusedCosts ? -20 : 0;
        return Table.From(cells, cell => plan[cell] == 0 && Chance(forbidden) ? never : hazard switch
        {
            Hazard.Ties => _random.Next(least / 20, 3),
            Hazard.Decimals => _random.Next(least, 1000) / 100.0,
            Hazard.LargeCosts => 1e11 + _random.Next(100),
            Hazard.WideRange => Math.Pow(1e10, _random.NextDouble()) / 1e4,
            Hazard.TinyNumbers => _random.Next(least, 100) * 1e-9,
            _ => _random.Next(least, 100),
        });
    }

    private Margin DrawMargin(Shape shape, Table plan, double unit, int commodityAxis)
    {
        int[] by = [.. Enumerable.Range(0, shape.Sizes.Length)];
        _random.Shuffle(by);
        by = [.. by.Where(axis => axis != commodityAxis).Take(_random.Next(commodityAxis < 0 ? 3 : 2) + (Chance(0.5) ? 1 : 0))];
        by = commodityAxis < 0 ? by : Chance(0.5) ? [.. by, commodityAxis] : [commodityAxis, .. by];
        int kind = _random.Next(5);
        bool isSpoilt = Chance(0.08) && hazard != Hazard.HugeUnusedCosts;
        double[] sums = shape.GroupBy(by).Sum(plan);
        var limits = Array.ConvertAll(sums, sum => Limits(sum + (isSpoilt && Chance(0.3) ? unit : 0), unit, kind));
        return new Margin(by, Array.ConvertAll(limits, limit => limit.Min), Array.ConvertAll(limits, limit => limit.Max));
    }

    private SideRow DrawRow(Shape shape, Table plan, double unit, int commodityAxis)
    {
        int first = _random.Next(shape.CellCount);
        double share = OneOf(3.0 / shape.CellCount, 0.3);
        double scale = hazard == Hazard.Decimals ? OneOf(0.1, 0.25, 1) : OneOf(1, 1, 1000);
        int Commodity(int cell) => commodityAxis < 0 ? 0 : shape.PositionOf(cell, commodityAxis);
        Term[] terms =
        [
            .. Enumerable.Range(0, shape.CellCount)
                .Where(cell => Chance(share) && Commodity(cell) == Commodity(first))
                .Select(cell => new Term(cell, _random.Next(-2, 4) * (hazard == Hazard.WideRange ? OneOf(1, 100, 10_000) : scale))),
        ];
        double sum = terms.Sum(term => term.Weight * plan[term.Cell]);
        (double min, double max) = Limits(Math.Abs(sum) < 1e-6 * unit ? 0 : sum, unit, _random.Next(5));
        return new SideRow(terms, min, max);
    }

    private (double Min, double Max) Limits(double sum, double unit, int kind) => kind switch
    {
        0 => (sum - (_random.Next(3) * unit), double.PositiveInfinity),
        1 => (double.NegativeInfinity, sum + (_random.Next(3) * unit)),
        2 => (sum - (_random.Next(3) * unit), sum + (_random.Next(3) * unit)),
        _ => (sum, sum),
    };
}
