namespace SolidTP.Verification;

/// <summary>
/// One random problem of a form. Its limits are drawn around a hidden plan, so that it is feasible, and are sometimes
/// disturbed afterwards, so that it only just is not. Numbers are drawn as decimals, whose sums carry no rounding noise.
/// </summary>
internal sealed class ProblemDraw
{
    private readonly Random _random;

    // A plain problem has none of the rarer features, so that a plugin that declines them all still gets cases.
    private readonly bool _isPlain;
    private readonly Problem _frame;
    private readonly bool _isWhole;

    // Amounts and limits are multiples of the unit; a large problem's are up to a few times the scale.
    private readonly decimal _unit;
    private readonly long _scale;
    private readonly decimal[] _hidden;

    private ProblemDraw(Form form, Random random, bool isPlain, bool isWide)
    {
        (_random, _isPlain) = (random, isPlain);
        _frame = Chance.Frame(DrawSizes(form.Axes, isWide));
        _isWhole = !Has(25);
        _unit = !_isWhole && random.Percent(60) ? random.OneOf(0.5m, 0.25m, 0.1m, 0.01m) : 1;
        _scale = Has(16) ? random.OneOf<long>(30, 1_000, 1_000_000, 3_000_000_000, 3_000_000_000) : 1;
        _scale = _unit == 1 ? _scale : Math.Min(_scale, 1_000);
        int top = random.OneOf(1, 1, 2, 2, 3, 3, 5);
        int density = random.OneOf(35, 60, 85, 100);
        _hidden = [.. Enumerable.Range(0, _frame.CellCount).Select(_ => random.Percent(density) ? _unit + Amount(top - 1) : 0)];
    }

    /// <param name="form">The outline.</param>
    /// <param name="random">The only source of chance.</param>
    /// <param name="isWide">Whether it may have more cells than can be enumerated.</param>
    /// <param name="isPlain">Whether to leave the rarer features out. Default: three times in ten.</param>
    public static Problem Draw(Form form, Random random, bool isWide, bool? isPlain = null) =>
        new ProblemDraw(form, random, isPlain ?? random.Percent(30), isWide).Build(form);

    private bool Has(double percent) => !_isPlain && _random.Percent(percent);

    private decimal Amount(int top) => _unit * _random.NextInt64((top * _scale) + (_scale == 1 ? 1 : _scale));

    private int[] DrawSizes(int axes, bool isWide)
    {
        int most =
            isWide ? 48
            : axes <= 3 ? 12
            : 16;
        bool isSquare = _random.Percent(15);
        while (true)
        {
            int[] sizes =
            [
                .. Enumerable.Range(0, axes)
                    .Select(_ => isWide ? _random.Next(1, axes == 2 ? 9 : 5) : _random.OneOf(1, 1, 2, 2, 2, 2, 3, 3, 4)),
            ];
            sizes = isSquare ? Array.ConvertAll(sizes, _ => sizes[0]) : sizes;
            if (sizes.Aggregate((product, size) => product * size) <= most)
            {
                return sizes;
            }
        }
    }

    private Problem Build(Form form)
    {
        var outline = form.Margins ?? AnyMargins(form.Axes);
        outline = Has(25)
            ? _random.Shuffled(outline.Select(margin => margin with { By = _random.Shuffled(margin.By) }))
            : outline;
        var problem = (Has(6) ? new Problem(_frame.Axes.Select(Labelled)) : _frame) with
        {
            Cost = DrawCosts(),
            Margins = [.. outline.Select(DrawMargin)],
            WholeAmounts = _isWhole,
            Sense = Has(18) ? Sense.Max : Sense.Min,
        };
        problem = Has(30) ? problem with { Lower = DrawLower() } : problem;
        problem = Has(45) ? problem with { Upper = DrawUpper() } : problem;
        problem = Has(20) && _scale == 1 ? problem with { SideRows = DrawSideRows(problem) } : problem;
        return _random.Percent(30) ? Disturbed(problem) : problem;
    }

    // A transform that adds a line of its own must not assume that the obvious names are free.
    private Axis Labelled(Axis axis) =>
        new(axis.Name, _random.Shuffled(["dummy", "Dummy", "slack", "A", "B", "2", "3", "4"]).Take(axis.Size).ToArray());

    private MarginForm[] AnyMargins(int axes) =>
        [
            .. Enumerable.Range(0, _random.OneOf(0, 1, 1, 2, 2, 2, 3, 3, 4))
                .Select(_ => new MarginForm(
                    [.. Enumerable.Range(0, axes).Where(_ => _random.Percent(45))],
                    _random.OneOf(Enum.GetValues<RimStyle>()))),
        ];

    private Margin DrawMargin(MarginForm form)
    {
        var rims = _frame.Shape.GroupBy(form.By);

        // Each margin has its own width, so that the totals of the upper limits can be far apart.
        int width = _random.OneOf(1, 1, 2, 2, 3, 8);
        var limits = Enumerable.Range(0, rims.Count)
            .Select(rim => DrawLimits(rims.CellsOf(rim).Sum(cell => _hidden[cell]), form.Style, width))
            .ToArray();
        return new Margin(form.By, Compact([.. limits.Select(rim => rim.Min)]), Compact([.. limits.Select(rim => rim.Max)]));
    }

    private (double Min, double Max) DrawLimits(decimal sum, RimStyle style, int width)
    {
        var (below, above) = ((double)Math.Max(0, sum - Amount(width)), (double)(sum + Amount(width)));
        return (style == RimStyle.Mixed ? _random.OneOf(Enum.GetValues<RimStyle>()) : style) switch
        {
            RimStyle.Equal => ((double)sum, (double)sum),
            RimStyle.Between => (below, above),
            RimStyle.AtMost => (double.NegativeInfinity, above),
            RimStyle.AtLeast => (below, double.PositiveInfinity),
            _ => (double.NegativeInfinity, double.PositiveInfinity),
        };
    }

    // A table stores one number when a file gives one for all, and plugins must read that form too.
    private static Table Compact(double[] values) =>
        values.Distinct().Count() == 1 ? Table.Constant(values[0]) : Table.Wrap(values);

    private Table Cells(Func<decimal, double> entry) => Compact([.. _hidden.Select(entry)]);

    private Table DrawCosts()
    {
        var (least, greatest) = Has(35)
            ? (-5, _random.OneOf(0, 5, 9))
            : _random.OneOf((0, 1), (0, 4), (0, 9), (1, 9), (1, 9), (1, 99));
        decimal unit = Has(15) ? _random.OneOf(0.5m, 0.1m, 0.01m) : 1;
        long large = unit == 1 && Has(_scale > 1 ? 35 : 8) ? _random.OneOf<long>(1_000, 1_000_000, 3_000_000_000) : 0;
        bool forbids = Has(25);
        double Cost() => (double)(unit * (_random.Next(least, greatest + 1) + (large * _random.Next(3))));
        if (Has(4))
        {
            var groups = _frame.Shape.GroupBy(_random.Next(_frame.Axes.Count));
            return Table.ByGroup(groups, Table.From(groups.Count, _ => Cost()).Values);
        }

        return Cells(amount => forbids && _random.Percent(amount == 0 ? 60 : 6) ? double.PositiveInfinity : Cost());
    }

    private Table DrawLower() => Cells(amount => _random.Percent(50) ? (double)Math.Max(0, amount - Amount(1)) : 0);

    private Table DrawUpper()
    {
        int unlimited = _random.OneOf(0, 0, 40);
        return Cells(amount => _random.Percent(unlimited) ? double.PositiveInfinity : (double)(amount + Amount(2)));
    }

    // Weights of both signs on cells with no limit can keep any branch and bound going for ever, so those are not drawn.
    private SideRow[] DrawSideRows(Problem problem)
    {
        bool isLimited =
            double.IsFinite(problem.Upper.Greatest) || problem.Margins.Any(margin => double.IsFinite(margin.Max.Greatest));
        decimal[] weights = isLimited || !_isWhole ? [1, 1, 1, 2, 3, 0.5m, -1, -2] : [1, 1, 2];
        SideRow Row()
        {
            var terms = _random.Shuffled(Enumerable.Range(0, _hidden.Length))
                .Take(_random.Next(1, 5))
                .Select(cell => (Cell: cell, Weight: _random.OneOf(weights)))
                .ToArray();
            decimal sum = terms.Sum(term => term.Weight * _hidden[term.Cell]);
            var (below, above) = ((double)(sum - Amount(1)), (double)(sum + Amount(1)));
            var (min, max) = _random.OneOf(
                (below, above),
                (double.NegativeInfinity, above),
                (below, double.PositiveInfinity),
                ((double)sum, (double)sum));
            return new SideRow(terms.Select(term => new Term(term.Cell, (double)term.Weight)), min, max);
        }

        return _random.Percent(70) ? [Row()] : [Row(), Row()];
    }

    private Problem Disturbed(Problem problem)
    {
        if (problem.RowCount == 0)
        {
            return problem;
        }

        int row = _random.Next(problem.RowCount);
        int margin = problem.MarginOf(row);
        int sibling =
            margin < problem.Margins.Count ? problem.FirstRowOf(margin) + _random.Next(problem.RimsOf(margin).Count) : row;
        decimal step = _unit * _random.OneOf(1, 1, 2, 5);
        double Moved(double limit, decimal change) => double.IsFinite(limit) ? (double)((decimal)limit + change) : limit;
        double Lowered(double limit) => _isPlain && limit >= 0 ? Math.Max(0, Moved(limit, -step)) : Moved(limit, -step);
        return _random.Next(_isPlain ? 4 : 6) switch
        {
            0 => problem.WithLimits((other, limit) => other == row ? Moved(limit, step) : limit),
            1 => problem.WithLimits((other, limit) => problem.MarginOf(other) == margin ? Lowered(limit) : limit),

            // The totals still agree, so that no comparison of totals shows the fault.
            2 or 3 => problem.WithLimits(
                (other, limit) =>
                    other == row ? Moved(limit, step)
                    : other == sibling ? Lowered(limit)
                    : limit),
            4 when problem.LimitsOf(row) is var (min, max) && double.IsFinite(min + max) => problem.WithLimits(row, max, min),
            _ => WithHalves(problem),
        };
    }

    // Limits between whole numbers, which whole amounts cannot reach.
    private Problem WithHalves(Problem problem)
    {
        if (_unit != 1 || _scale != 1)
        {
            return problem;
        }

        double[] halves = [.. Enumerable.Range(0, problem.RowCount).Select(_ => _random.OneOf(0, 0, 0.5))];
        problem = problem.WithLimits((row, limit) => limit + halves[row]);
        return problem
            .WithTable(TableNames.Upper, problem.FindTable(TableNames.Upper)?.Map(upper => upper + _random.OneOf(0, 0.5)))
            .WithTable(
                TableNames.Lower,
                problem.FindTable(TableNames.Lower)?.Map(lower => Math.Max(0, lower - _random.OneOf(0, 0.5))));
    }
}
