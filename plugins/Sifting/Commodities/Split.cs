namespace SolidTP.Plugins.Sifting.Commodities;

/// <summary>
/// A problem as one part for each label of an axis that every margin keeps and no side row crosses. A part lacks that axis.
/// </summary>
internal sealed class Split
{
    private readonly Problem _problem;
    private readonly int _axis;
    private readonly ILookup<int, int> _sideRowsOfPart;

    private Split(Problem problem, int axis)
    {
        (_problem, _axis) = (problem, axis);
        int PartOf(int row) => problem.SideRows[row].Terms is [var first, ..] ? problem.Shape.PositionOf(first.Cell, axis) : 0;
        _sideRowsOfPart = Enumerable.Range(0, problem.SideRows.Count).ToLookup(PartOf);
    }

    public int Count => _problem.Shape.Sizes[_axis];

    /// <summary>Null if every axis is joined by some row, or the parts would have fewer than two axes.</summary>
    public static Split? Find(Problem problem)
    {
        for (int axis = problem.Axes.Count - 1; axis >= 0 && problem.Axes.Count > 2 && problem.Margins.Count > 0; axis--)
        {
            if (problem.Shape.Sizes[axis] > 1 && Separates(problem, axis))
            {
                return new Split(problem, axis);
            }
        }

        return null;
    }

    public Problem Part(int part)
    {
        var sliced = new Problem(_problem.Axes.Where((_, axis) => axis != _axis));
        Table Cells(Table table) => Slice(table, sliced.CellCount, cell => CellOf(part, cell));
        return sliced with
        {
            WholeAmounts = _problem.WholeAmounts,
            Cost = Cells(_problem.Cost),
            Lower = Cells(_problem.Lower),
            Upper = Cells(_problem.Upper),
            Margins = [.. BindingMargins().Select(margin => SliceMargin(margin, part))],
            SideRows = [.. _sideRowsOfPart[part].Select(row => SliceSideRow(_problem.SideRows[row]))],
        };
    }

    /// <summary>The problem's number for a cell of a part.</summary>
    public int CellOf(int part, int cell) => Insert(cell, _problem.Shape.Strides[_axis], part);

    /// <summary>The problem's number for each row of a part.</summary>
    public IEnumerable<int> RowsOf(int part)
    {
        int firstSideRow = _problem.FirstRowOf(_problem.Margins.Count);
        return BindingMargins()
            .SelectMany(margin => Enumerable.Range(0, _problem.RimsOf(margin).Count / Count)
                .Select(rim => _problem.FirstRowOf(margin) + RimOf(margin, part, rim)))
            .Concat(_sideRowsOfPart[part].Select(row => firstSideRow + row));
    }

    private static bool Separates(Problem problem, int axis)
    {
        foreach (Margin margin in problem.Margins)
        {
            if (Binds(margin) && !margin.By.Contains(axis))
            {
                return false;
            }
        }

        int Label(Term term) => problem.Shape.PositionOf(term.Cell, axis);
        return problem.SideRows.All(row => row.Terms.All(term => Label(term) == Label(row.Terms[0])));
    }

    private static bool Binds(Margin margin) => margin.Min.Greatest > 0 || double.IsFinite(margin.Max.Least);

    private static Table Slice(Table table, int count, Func<int, int> source) =>
        table.IsConstant ? table : Table.From(count, entry => table[source(entry)]);

    private IEnumerable<int> BindingMargins() =>
        Enumerable.Range(0, _problem.Margins.Count).Where(margin => Binds(_problem.Margins[margin]));

    /// <summary>Puts the split axis back into a row-major number, where it has the given stride.</summary>
    private int Insert(int number, int stride, int part) => (((number / stride * Count) + part) * stride) + (number % stride);

    private int RimOf(int margin, int part, int rim) => Insert(rim, _problem.RimsOf(margin).Strides[_axis], part);

    private Margin SliceMargin(int margin, int part)
    {
        Margin whole = _problem.Margins[margin];
        Table Rims(Table table) => Slice(table, _problem.RimsOf(margin).Count / Count, rim => RimOf(margin, part, rim));
        var by = whole.By.Where(axis => axis != _axis).Select(axis => axis > _axis ? axis - 1 : axis);
        return new Margin(by, Rims(whole.Min), Rims(whole.Max));
    }

    private SideRow SliceSideRow(SideRow row)
    {
        int stride = _problem.Shape.Strides[_axis];
        var terms = row.Terms.Select(term => term with { Cell = (term.Cell / stride / Count * stride) + (term.Cell % stride) });
        return new SideRow(terms, row.Min, row.Max);
    }
}
