namespace SolidTP.Plugins.Transforms;

/// <summary>Fills a block of free cells whose row and column sums are known.</summary>
internal static class NorthWestCorner
{
    /// <summary>Amounts that meet the supplies and demands, as far as the smaller of their totals goes.</summary>
    public static IEnumerable<(int Row, int Column, Rational Amount)> Fill(
        IEnumerable<Rational> supplies,
        IEnumerable<Rational> demands)
    {
        Rational[] supply = [.. supplies];
        Rational[] demand = [.. demands];
        for (int row = 0, column = 0; row < supply.Length && column < demand.Length;)
        {
            var amount = Exact.Least(supply[row], demand[column]);
            if (amount.Sign > 0)
            {
                yield return (row, column, amount);
                supply[row] -= amount;
                demand[column] -= amount;
            }

            (row, column) = supply[row].Sign <= 0 ? (row + 1, column) : (row, column + 1);
        }
    }
}
