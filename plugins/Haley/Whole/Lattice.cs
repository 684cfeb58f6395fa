namespace SolidTP.Plugins.Haley;

/// <summary>
/// Whether the equalities have a solution in whole numbers of any size and sign. Branching cannot see that x + y = 2z and
/// x − y = 1 have none: it would follow the halves along the whole line.
/// </summary>
internal static class Lattice
{
    /// <summary>The test works on a full matrix, so it is left out beyond this many entries.</summary>
    private const long MostEntries = 100_000;

    /// <summary>True only if it is proved that no whole amounts meet the equalities.</summary>
    public static bool IsEmpty(SparseModel model, Limits limits, CancellationToken cancellation)
    {
        if ((long)model.RowCount * model.CellCount > MostEntries)
        {
            return false;
        }

        List<Rational[]> columns = [];
        var residuals = new Rational[model.RowCount];
        bool[] isLoose = new bool[model.RowCount];
        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            var column = new Rational[model.RowCount];
            foreach (var entry in model.Column(variable))
            {
                column[entry.Index] = Rational.FromDouble(entry.Weight);
                isLoose[entry.Index] |= !limits.IsFixed(variable) && !model.IsWhole(variable);
            }

            if (limits.IsFixed(variable))
            {
                Subtract(residuals, Rational.FromDouble(limits.Lower[variable]), column);
            }
            else if (model.IsWhole(variable))
            {
                columns.Add(column);
            }
        }

        return Enumerable.Range(0, model.RowCount).Any(row => !isLoose[row] && !Meet(row, columns, residuals, cancellation));
    }

    /// <summary>Runs Euclid's algorithm on the columns until one alone is left in a row, and meets the row with it.</summary>
    private static bool Meet(int row, List<Rational[]> columns, Rational[] residuals, CancellationToken cancellation)
    {
        var crossing = columns.FindAll(column => column[row].Sign != 0);
        while (crossing.Count > 1)
        {
            cancellation.ThrowIfCancellationRequested();
            var least = crossing.MinBy(column => column[row].Abs())!;
            foreach (var column in crossing.Where(column => column != least))
            {
                Subtract(column, (column[row] / least[row]).Floor(), least);
            }

            crossing.RemoveAll(column => column[row].Sign == 0);
        }

        if (crossing is [var last])
        {
            Subtract(residuals, (residuals[row] / last[row]).Floor(), last);
            columns.Remove(last);
        }

        return residuals[row].Sign == 0;
    }

    private static void Subtract(Rational[] target, Rational factor, Rational[] source)
    {
        for (int row = 0; row < target.Length && factor.Sign != 0; row++)
        {
            target[row] = source[row].Sign == 0 ? target[row] : target[row] - (factor * source[row]);
        }
    }
}
