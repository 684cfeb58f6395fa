namespace SolidTP.Verification;

/// <summary>What the problems of a family have beyond rims and costs.</summary>
internal enum Extra
{
    None,

    /// <summary>An upper bound on each cell.</summary>
    UpperBounds,

    /// <summary>A side row that limits the first cell.</summary>
    SideRow,
}

/// <summary>Every problem of one form and shape whose numbers are whole and within given ranges.</summary>
/// <param name="Frame">The axes and the objective.</param>
/// <param name="Margins">The outline of the margins.</param>
/// <param name="Tables">The cell tables that take every value from <paramref name="Least"/> to <paramref name="Greatest"/>.</param>
/// <param name="Least">The least cost; the other tables start at 0 if this is negative.</param>
/// <param name="Greatest">The greatest entry of a table.</param>
/// <param name="Top">The greatest limit; the least is 0.</param>
/// <param name="Extra">The other limits.</param>
internal sealed record Family(Problem Frame, MarginForm[] Margins, string[] Tables, int Least, int Greatest, int Top, Extra Extra)
{
    /// <summary>The number of problems, which may be far beyond a whole-number type.</summary>
    public double Count =>
        Margins.Aggregate(
            1.0,
            (count, margin) => count * Math.Pow(Choices(margin.Style).Length, Frame.Shape.GroupBy(margin.By).Count))
        * Tables.Aggregate(1.0, (count, name) => count * Math.Pow(Greatest - LeastOf(name) + 1, Frame.CellCount))
        * Math.Pow(
            Top + 1,
            Extra switch
            {
                Extra.UpperBounds => Frame.CellCount,
                Extra.SideRow => 1,
                _ => 0,
            });

    /// <summary>The problem whose numbers are the digits of <paramref name="number"/>.</summary>
    public Problem At(long number)
    {
        int Digit(int radix)
        {
            (number, long digit) = Math.DivRem(number, radix);
            return (int)digit;
        }

        Margin Rims(MarginForm margin)
        {
            var choices = Choices(margin.Style);
            var limits = Enumerable.Range(0, Frame.Shape.GroupBy(margin.By).Count)
                .Select(_ => choices[Digit(choices.Length)])
                .ToArray();
            return new Margin(margin.By, Array.ConvertAll(limits, rim => rim.Min), Array.ConvertAll(limits, rim => rim.Max));
        }

        var problem = Tables.Aggregate(
            Frame with
            {
                Margins = [.. Margins.Select(Rims)],
            },
            (partial, name) =>
                partial.WithTable(name, Table.From(Frame.CellCount, _ => LeastOf(name) + Digit(Greatest - LeastOf(name) + 1))));
        return Extra switch
        {
            Extra.UpperBounds => problem with { Upper = Table.From(Frame.CellCount, _ => Digit(Top + 1)) },
            Extra.SideRow => problem with { SideRows = [new SideRow([new Term(0)], max: Digit(Top + 1))] },
            _ => problem,
        };
    }

    /// <summary>Says exactly which problems these are.</summary>
    public override string ToString()
    {
        static string Words(RimStyle style) =>
            style switch
            {
                RimStyle.Equal => "equal",
                RimStyle.Between => "min ≤ max",
                RimStyle.AtMost => "max",
                _ => "min",
            };

        string Kept(int[] by) => string.Join('×', by.Select(axis => Frame.Axes[axis].Name).DefaultIfEmpty("total"));
        string margins = string.Join(", ", Margins.Select(margin => $"{Kept(margin.By)} {Words(margin.Style)}"));
        var tables = Tables.Select(name =>
            LeastOf(name) == Greatest ? $"{name} {Greatest}" : FormattableString.Invariant($"{name} {LeastOf(name)}..{Greatest}"));
        string extra = Extra switch
        {
            Extra.UpperBounds => ", upper bounds",
            Extra.SideRow => ", a max on the first cell as a side row",
            _ => "",
        };
        return $"{Frame.Shape}: {margins}{extra}, all in 0..{Top}; {string.Join(", ", tables)}: {(long)Count} problems";
    }

    private int LeastOf(string table) => table == TableNames.Cost ? Least : Math.Max(0, Least);

    private (double Min, double Max)[] Choices(RimStyle style)
    {
        double[] values = [.. Enumerable.Range(0, Top + 1).Select(value => (double)value)];
        return style switch
        {
            RimStyle.Equal => [.. values.Select(value => (value, value))],
            RimStyle.AtMost => [.. values.Select(value => (double.NegativeInfinity, value))],
            RimStyle.AtLeast => [.. values.Select(value => (value, double.PositiveInfinity))],
            _ => [.. values.SelectMany(max => values.Where(min => min <= max), (max, min) => (min, max))],
        };
    }
}
