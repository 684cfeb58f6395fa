namespace SolidTP.Tests.Network;

/// <summary>The kinds of number that take different paths through the solver.</summary>
public enum NumberKind
{
    Small,
    Tied,
    Cents,
    Sevenths,
    Past64Bits,
    Past128Bits,
}

/// <summary>Draws two-axis problems with every kind of margin and bound. Most are feasible, as the limits surround a hidden plan.</summary>
internal sealed class TwoAxisDraw
{
    private static readonly int[][] Groupings = [[0], [1], [0], [1], [], [0, 1], [1, 0]];

    private readonly Random _random;
    private readonly NumberKind _kind;
    private readonly Problem _blank;
    private readonly double[] _hidden;

    public TwoAxisDraw(int seed, NumberKind kind, int largestSide)
    {
        _random = new Random(seed);
        _kind = kind;
        _blank = new Problem(new Axis("origin", _random.Next(largestSide) + 1), new Axis("destination", _random.Next(largestSide) + 1))
        {
            WholeAmounts = kind is not (NumberKind.Cents or NumberKind.Sevenths),
        };
        double density = _random.NextDouble();
        _hidden = [.. Enumerable.Range(0, _blank.CellCount).Select(_ => Chance(density) ? _random.Next(6) : 0)];
    }

    public Problem Next()
    {
        IEnumerable<int[]> groupings = Groupings.Where((_, place) => Chance(place < 2 ? 0.9 : 0.2));
        return _blank with { Cost = Costs(), Lower = Lowers(), Upper = Uppers(), Margins = [.. groupings.Select(MarginBy)] };
    }

    /// <summary>The problem with one part drawn again, or with some cells forbidden.</summary>
    public Problem Change(Problem problem) => _random.Next(5) switch
    {
        0 => problem with { Cost = Costs() },
        1 => problem with { Lower = Lowers() },
        2 => problem with { Upper = Uppers() },
        3 => problem with { Margins = [.. problem.Margins.Select(margin => MarginBy([.. margin.By]))] },
        _ => problem with { Cost = Cells(cell => Chance(0.1) && problem.Lower[cell] == 0 ? double.PositiveInfinity : problem.Cost[cell]) },
    };

    private Table Costs()
    {
        int least = Chance(0.3) ? -20 : 0;
        double forbidden = Chance(0.5) ? _random.NextDouble() : 0;
        double Cost() => _kind switch
        {
            NumberKind.Tied => _random.Next(2),
            NumberKind.Past64Bits when Chance(0.3) => 1e30,
            NumberKind.Past128Bits when Chance(0.3) => Chance(0.5) ? 1.5e300 : 3e45,
            _ => _random.Next(least, 100) / Divisor,
        };
        return _random.Next(12) switch
        {
            0 => Cost(),
            1 => Table.ByGroup(_blank.Shape.GroupBy(1), [.. Enumerable.Range(0, _blank.Axes[1].Size).Select(_ => Cost())]),
            _ => Cells(cell => _hidden[cell] == 0 && Chance(forbidden) ? double.PositiveInfinity : Cost()),
        };
    }

    private Table Lowers() => Chance(0.7) ? 0 : Cells(cell => Chance(0.3) ? Amount(_random.Next((int)_hidden[cell] + 1)) : 0);

    private Table Uppers() => _random.Next(4) switch
    {
        0 => Cells(cell => Chance(0.1) ? double.PositiveInfinity : Amount(_hidden[cell] + _random.Next(3))),
        1 => _kind == NumberKind.Past64Bits ? 1e18 : Amount(5),
        _ => Table.Unlimited,
    };

    private Margin MarginBy(int[] by)
    {
        Table sums = _blank.Shape.GroupBy(by).Sum(Table.Of(_hidden));
        int miss = Chance(0.1) ? _random.Next(-2, 3) : 0;
        int slack = Chance(0.5) ? 1 : 8;
        Table Side(int sign) => sums.Map(sum =>
            slack > 1 && Chance(0.1) ? sign * double.PositiveInfinity : Amount(sum + miss + sign * _random.Next(slack)));
        return new Margin(by, Chance(0.85) ? Side(-1) : null, Chance(0.85) ? Side(1) : null);
    }

    private double Divisor => _kind switch { NumberKind.Cents => 100, NumberKind.Sevenths => 7, _ => 1 };

    private double Amount(double units) => _kind == NumberKind.Past128Bits ? double.Parse($"{(long)units}e40", null) : units / Divisor;

    private Table Cells(Func<int, double> entry) => Table.From(_blank.CellCount, entry);

    private bool Chance(double probability) => _random.NextDouble() < probability;
}
