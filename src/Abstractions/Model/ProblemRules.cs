namespace SolidTP;

/// <summary>What makes a problem well formed. Limits that cannot be met together are well formed: they are infeasible.</summary>
internal static class ProblemRules
{
    public static void CheckCellTable(string name, Table table, Shape shape)
    {
        if (table.Grouping is { } grouping && !grouping.Cells.Sizes.SequenceEqual(shape.Sizes))
        {
            throw new InputException($"The table \"{name}\" groups a {grouping.Cells} array; the problem is {shape}.");
        }

        if (table is { IsConstant: false, Grouping: null } && table.Values.Length != shape.CellCount)
        {
            throw new InputException($"The table \"{name}\" has {table.Values.Length} numbers; {shape} needs {shape.CellCount}.");
        }

        bool mayBeInfinite = name is TableNames.Cost or TableNames.Time or TableNames.Upper;
        if (double.IsNegativeInfinity(table.Least) || (double.IsPositiveInfinity(table.Greatest) && !mayBeInfinite))
        {
            throw new InputException($"The table \"{name}\" holds an infinite number; only cost, time and upper may, and only +∞.");
        }

        if (name == TableNames.Lower && table.Least < 0)
        {
            throw new InputException(FormattableString.Invariant($"The table \"lower\" holds {table.Least}; amounts are never negative."));
        }
    }

    public static void CheckMargin(Margin margin, int place, Grouping rims, int rowsBefore)
    {
        foreach (var table in (ReadOnlySpan<Table>)[margin.Min, margin.Max])
        {
            if (table.Grouping is not null || (!table.IsConstant && table.Values.Length != rims.Count))
            {
                throw new InputException(
                    $"Margin {place} has {table.Values.Length} limits; it needs one, or {rims.Count} in a plain table.");
            }
        }

        if (place >= Problem.MaxMargins || rowsBefore + rims.Count > Problem.MaxRows)
        {
            throw new InputException($"There are too many margins or rims; the limits are {Problem.MaxMargins} and 200 million.");
        }
    }

    public static IReadOnlyList<SideRow> CheckedSideRows(IReadOnlyList<SideRow> rows, int cellCount)
    {
        foreach (var row in rows)
        {
            foreach (var term in row.Terms)
            {
                if ((uint)term.Cell >= (uint)cellCount)
                {
                    throw new InputException($"A side row names cell {term.Cell}; the cells are 0 to {cellCount - 1}.");
                }
            }
        }

        return [.. rows];
    }
}
