using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// The loop that reads every cost. It uses 128-bit vectors because those are compiled ahead of time for any processor;
/// wider ones would be compiled at each start.
/// </summary>
internal static unsafe class CostScan
{
    private const int CacheLine = 8;

    /// <summary>
    /// The first column from <paramref name="start"/> on where cost - (rowPrice + price) is below the row's bar or the
    /// column's, or <paramref name="end"/>. The next row of costs is fetched meanwhile.
    /// </summary>
    public static int NextBelowBar(in Row row, int start, int end, double rowBar)
    {
        double* costs = row.Costs;
        double* prices = row.Prices;
        double* bars = row.Bars;
        double* following = costs + row.Length;
        var rowPrices = Vector128.Create(row.Price);
        var rowBars = Vector128.Create(rowBar);
        nint column = start;
        for (; column <= end - CacheLine; column += CacheLine)
        {
            if (Sse.IsSupported)
            {
                // A prefetch never faults, so the address may lie past the table.
                Sse.Prefetch0(following + column);
            }

            var first = Below(costs + column, prices + column, bars + column, rowPrices, rowBars);
            var second = Below(costs + column + 2, prices + column + 2, bars + column + 2, rowPrices, rowBars);
            var third = Below(costs + column + 4, prices + column + 4, bars + column + 4, rowPrices, rowBars);
            var fourth = Below(costs + column + 6, prices + column + 6, bars + column + 6, rowPrices, rowBars);
            if ((first | second | third | fourth).ExtractMostSignificantBits() != 0)
            {
                uint hits = first.ExtractMostSignificantBits() | second.ExtractMostSignificantBits() << 2
                    | third.ExtractMostSignificantBits() << 4 | fourth.ExtractMostSignificantBits() << 6;
                return (int)column + BitOperations.TrailingZeroCount(hits);
            }
        }

        for (; column < end; column++)
        {
            double reduced = costs[column] - (row.Price + prices[column]);
            if (reduced < rowBar || reduced < bars[column])
            {
                break;
            }
        }

        return (int)column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Below(
        double* costs, double* prices, double* bars, Vector128<double> rowPrices, Vector128<double> rowBars)
    {
        Vector128<double> reduced = Vector128.LoadUnsafe(in *costs) - (rowPrices + Vector128.LoadUnsafe(in *prices));
        return Vector128.LessThan(reduced, rowBars) | Vector128.LessThan(reduced, Vector128.LoadUnsafe(in *bars));
    }

    /// <summary>One row's costs and price, with each column's price and bar. The three arrays must be pinned.</summary>
    internal struct Row
    {
        public double* Costs;
        public double* Prices;
        public double* Bars;
        public double Price;
        public int Length;
    }
}
