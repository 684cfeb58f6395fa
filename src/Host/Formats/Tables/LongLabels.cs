namespace SolidTP.Hosting;

/// <summary>The axes of a long table. Their labels are those of its cells, in order of first appearance.</summary>
internal sealed class LongLabels
{
    /// <summary>The position of "*", and of an axis that a sheet has no column for.</summary>
    public const int Summed = -1;

    private const string LabelNeeded = "a label is needed, or * to sum over this axis. If the column is no axis, put # before its name.";

    private readonly string[] _names;
    private readonly OrderedDictionary<string, int>[] _firstRows;
    private readonly Dictionary<LongColumns, int[]> _columns = [];

    public LongLabels(LongColumns main, IEnumerable<LongColumns> sheets)
    {
        _names = [.. main.Axes.Select(axis => axis.Name)];
        _firstRows = [.. _names.Select(_ => new OrderedDictionary<string, int>())];
        if (_names.Length < 2)
        {
            throw new InputException($"{main.Table.Sheet.PlaceOf(main.Table.Header)}: a long table needs two or more columns of labels, "
                + $"such as origin and destination; this has {_names.Length}.");
        }

        foreach (var sheet in sheets)
        {
            _columns[sheet] = ColumnsOf(sheet);
        }
    }

    public bool IsCell(LongColumns sheet, SheetRow row) =>
        Array.TrueForAll(_columns[sheet], column => column != Summed && row[column].Text != LongColumns.Sum);

    /// <summary>Learns the labels of a cell.</summary>
    public void Add(LongColumns sheet, SheetRow row)
    {
        for (int axis = 0; axis < _names.Length; axis++)
        {
            var spot = sheet.Table.At(row, _columns[sheet][axis]);
            if (_firstRows[axis].TryAdd(TableReading.LabelAt(spot, LabelNeeded), row.Number)
                && _firstRows.Aggregate(1.0, (cells, labels) => cells * labels.Count) > Shape.MaxCells)
            {
                throw spot.Error($"with this label there are {string.Join('×', _firstRows.Select(labels => labels.Count))} cells, "
                    + "which is too many; the limit is 100 million.");
            }
        }
    }

    /// <summary>A row's position on each axis.</summary>
    public int[] PositionsOf(LongColumns sheet, SheetRow row)
    {
        int[] positions = [.. _columns[sheet]];
        for (int axis = 0; axis < positions.Length; axis++)
        {
            bool isSummed = positions[axis] == Summed || row[positions[axis]].Text == LongColumns.Sum;
            positions[axis] = isSummed ? Summed : PositionOf(axis, sheet.Table.At(row, positions[axis]));
        }

        return positions;
    }

    public Problem NewProblem(TableReading reading)
    {
        foreach (var (name, labels) in _names.Zip(_firstRows))
        {
            if (labels.GroupBy(label => label.Key, StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } twins)
            {
                string list = string.Join(" and ", twins.Take(2).Select(label => $"\"{label.Key}\" (row {label.Value})"));
                reading.Note(reading.File, $"in the column {name}, {list} differ only in letter case, and are read as two labels.");
            }
        }

        return new Problem(_names.Zip(_firstRows, (name, labels) => TableReading.AxisOf(name, labels.Keys)));
    }

    private int PositionOf(int axis, Spot spot)
    {
        string label = TableReading.LabelAt(spot, LabelNeeded);
        var known = _firstRows[axis];
        return known.IndexOf(label) is >= 0 and var position
            ? position
            : throw spot.Error($"no cell has the label {spot.Found}, so there is nothing for this row to limit. "
                + $"Did you mean \"{known.Keys.Take(10_000).MinBy(other => Spelling.Distance(label, other))}\"?");
    }

    private int[] ColumnsOf(LongColumns sheet)
    {
        int[] columns = [.. _names.Select(_ => Summed)];
        foreach (var (name, column) in sheet.Axes)
        {
            int axis = Array.IndexOf(_names, name) is >= 0 and var exact ? exact : Array.FindIndex(_names, known => Headings.Matches(name, known));
            if (axis < 0 || columns[axis] != Summed)
            {
                throw sheet.Table.HeadingAt(column).Error($"the cells have no further axis \"{name}\". {Spelling.Suggest(name, _names)} "
                    + "If the sheet is no part of the problem, name those that are with --sheet.");
            }

            columns[axis] = column;
        }

        return columns;
    }
}
