namespace SolidTP.Plugins.Transforms;

/// <summary>
/// All solutions of a small system of equations, in exact arithmetic: one of them, plus any mix of some directions.
/// </summary>
/// <param name="Point">One solution.</param>
/// <param name="Directions">A basis of the null space.</param>
internal sealed record LinearSystem(Rational[] Point, IReadOnlyList<Rational[]> Directions)
{
    /// <summary>Solves by Gauss-Jordan elimination; null if there is no solution.</summary>
    /// <param name="equations">Each has a coefficient for every unknown, then its right-hand side.</param>
    /// <param name="unknowns">The number of unknowns.</param>
    public static LinearSystem? Solve(IEnumerable<Rational[]> equations, int unknowns)
    {
        Rational[][] rows = [.. equations.Select(row => row.ToArray())];
        List<int> pivots = [];
        for (int column = 0; column < unknowns; column++)
        {
            int found = Array.FindIndex(rows, pivots.Count, row => row[column].Sign != 0);
            if (found >= 0)
            {
                (rows[pivots.Count], rows[found]) = (rows[found], rows[pivots.Count]);
                Eliminate(rows, rows[pivots.Count], column);
                pivots.Add(column);
            }
        }

        if (rows.Skip(pivots.Count).Any(row => row[unknowns].Sign != 0))
        {
            return null;
        }

        Rational[] Spread(Func<int, Rational> ofPivotRow, int free) =>
            [
                .. Enumerable.Range(0, unknowns)
                    .Select(unknown =>
                        pivots.IndexOf(unknown) is >= 0 and var row ? ofPivotRow(row)
                        : unknown == free ? 1
                        : 0),
            ];

        var directions = Enumerable.Range(0, unknowns).Except(pivots).Select(free => Spread(row => -rows[row][free], free));
        return new LinearSystem(Spread(row => rows[row][unknowns], free: -1), [.. directions]);
    }

    /// <summary>The rims of a problem of equalities, as equations in some of its cells.</summary>
    public static IEnumerable<Rational[]> Rims(Problem problem, int[] cells, Func<double, Rational> rightHandSide) =>
        from rims in Needs.Planar.Select(axes => RimSet.Of(problem, axes))
        from rim in Enumerable.Range(0, rims.Groups.Count)
        select (Rational[])
            [.. cells.Select(cell => (Rational)(rims.Groups.GroupOf(cell) == rim ? 1 : 0)), rightHandSide(rims.Max[rim])];

    private static void Eliminate(Rational[][] rows, Rational[] pivotRow, int column)
    {
        var pivot = pivotRow[column];
        int[] used = [.. Enumerable.Range(0, pivotRow.Length).Where(entry => pivotRow[entry].Sign != 0)];
        Array.ForEach(used, entry => pivotRow[entry] /= pivot);
        foreach (var row in rows.Where(row => row != pivotRow && row[column].Sign != 0))
        {
            var factor = row[column];
            Array.ForEach(used, entry => row[entry] -= factor * pivotRow[entry]);
        }
    }
}
