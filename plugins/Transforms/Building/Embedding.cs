namespace SolidTP.Plugins.Transforms;

/// <summary>
/// A larger array in which each cell either stands for a cell of the original, whose data it keeps, or is a dummy that
/// costs nothing. Several cells may stand for one; their amounts then add up.
/// </summary>
internal sealed class Embedding
{
    /// <summary>Stands in place of an original cell's number for a dummy cell.</summary>
    public const int Dummy = -1;

    /// <summary>The label of a dummy line. <see cref="Axis.Append"/> changes it if it is taken.</summary>
    public const string DummyLabel = "dummy";

    private readonly Problem _original;
    private readonly Problem _frame;
    private readonly Growth _growth;
    private readonly int[] _originalOf;

    /// <param name="original">The problem to embed.</param>
    /// <param name="axes">The axes of the larger array.</param>
    /// <param name="growth">How they differ from the original's.</param>
    /// <param name="originalAt">For a position on each axis, the original cell or <see cref="Dummy"/>.</param>
    public Embedding(Problem original, IEnumerable<Axis> axes, Growth growth, Func<int[], int> originalAt)
    {
        (_original, _growth) = (original, growth);
        _frame = new Problem(axes);
        _originalOf = [.. Enumerable.Range(0, Shape.CellCount).Select(cell => originalAt(Shape.PositionsOf(cell)))];
    }

    public Shape Shape => _frame.Shape;

    /// <summary>The original array with a dummy label at the end of some axes.</summary>
    public static Embedding WithDummies(Problem problem, Growth growth) =>
        new(
            problem,
            problem.Axes.Select((axis, number) => growth.Dummies.Contains(number) ? axis.Append(DummyLabel) : axis),
            growth,
            at => growth.Dummies.Any(axis => at[axis] == problem.Axes[axis].Size) ? Dummy : problem.Shape.CellAt(at));

    public bool IsDummy(int cell) => _originalOf[cell] == Dummy;

    /// <summary>Whether a cell has the dummy label of an axis.</summary>
    public bool IsDummyOn(int cell, int axis) => Shape.PositionOf(cell, axis) == _original.Axes[axis].Size;

    /// <summary>The related problem, with the original's tables, side rows and objective.</summary>
    /// <param name="transform">The transform's name.</param>
    /// <param name="margins">The related problem's margins.</param>
    /// <param name="dummyCost">The cost of a dummy cell; +∞ forbids it. Default 0.</param>
    /// <param name="dummyUpper">The upper bound of a dummy cell. Default: none.</param>
    public Problem Build(
        string transform,
        IEnumerable<Margin> margins,
        Func<int, double>? dummyCost = null,
        Func<int, double>? dummyUpper = null)
    {
        var related = _frame with
        {
            Name = $"{_original.Name ?? "problem"} via {transform}",
            Source = _original.Source,
            Objective = _original.Objective,
            Sense = _original.Sense,
            WholeAmounts = _original.WholeAmounts,
            Margins = [.. margins],
            SideRows = CarriedSideRows(),
        };
        foreach (var (name, table) in _original.Tables.Where(entry => entry.Key is not (TableNames.Cost or TableNames.Upper)))
        {
            related = related.WithTable(name, name == TableNames.FixedCharge ? CarriedCharges(table) : Carried(table, _ => 0));
        }

        var upper = Carried(_original.Upper, dummyUpper ?? (_ => double.PositiveInfinity));
        related = related with { Cost = Carried(_original.Cost, dummyCost ?? (_ => 0)) };
        return related.WithTable(TableNames.Upper, double.IsFinite(upper.Least) ? upper : null);
    }

    /// <summary>The image of a plan, where no cell was split: real cells keep their amounts.</summary>
    public Plan Forward(Plan plan, Func<int, Rational> dummyAmount) =>
        Plan.FromExact(
            _originalOf.Select((original, cell) => (cell, original == Dummy ? dummyAmount(cell) : plan.ExactAmount(original))));

    /// <summary>What a related plan ships in the original cells.</summary>
    public Plan Back(Plan related) =>
        Plan.FromExact(
            related.Where(used => !IsDummy(used.Cell)).Select(used => (_originalOf[used.Cell], related.ExactAmount(used.Cell))));

    private Table Carried(Table table, Func<int, double> ofDummy) =>
        Table.From(Shape.CellCount, cell => IsDummy(cell) ? ofDummy(cell) : table[_originalOf[cell]]);

    // Charges that cannot be carried are dropped: a problem whose objective reads them has been declined.
    private Table? CarriedCharges(Table charges)
    {
        if (!_growth.KeepsCharges(_original, charges))
        {
            return null;
        }

        var ofCell = Carried(charges, _ => 0);
        if (charges.Grouping is null)
        {
            return ofCell;
        }

        var newAxes = Enumerable.Range(_original.Axes.Count, _frame.Axes.Count - _original.Axes.Count);
        var groups = Shape.GroupBy([.. charges.Grouping.By, .. newAxes]);
        return Table.ByGroup(groups, [.. Enumerable.Range(0, groups.Count).Select(group => ofCell[groups.CellsOf(group)[0]])]);
    }

    private SideRow[] CarriedSideRows()
    {
        if (_original.SideRows.Count == 0)
        {
            return [];
        }

        var images = Enumerable.Range(0, Shape.CellCount).ToLookup(cell => _originalOf[cell]);
        IEnumerable<Term> Images(Term term) => images[term.Cell].Select(cell => term with { Cell = cell });
        return [.. _original.SideRows.Select(row => new SideRow(row.Terms.SelectMany(Images), row.Min, row.Max))];
    }
}
