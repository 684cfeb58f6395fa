using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static SolidTP.Plugins.Network.Numbers.Lanes;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>The loops that read every cost, with vectors as wide as the processor has.</summary>
internal static unsafe class CostScan
{
    private const int CacheLine = 8;
    private const int PrefetchDistance = 64 * CacheLine;

    private static int Width => Vector<double>.Count;

    /// <summary>
    /// The first column from <paramref name="start"/> on where cost - (rowPrice + price) is below the row's bar or the
    /// column's, or <paramref name="end"/>. The row that follows is fetched meanwhile.
    /// </summary>
    public static int NextBelowBar(in Row row, int start, int end, double rowBar)
    {
        double* costs = row.Costs;
        double* prices = row.Prices;
        double* bars = row.Bars;
        double* following = row.Following;
        var rowPrices = Vector.Create(row.Price);
        var rowBars = Vector.Create(rowBar);
        nint column = start;
        for (; column <= end - 2 * Width; column += 2 * Width)
        {
            Prefetch(following + column);
            var first = Below(costs + column, prices + column, bars + column, rowPrices, rowBars);
            var second = Below(costs + column + Width, prices + column + Width, bars + column + Width, rowPrices, rowBars);
            if (Bits(first | second) != 0)
            {
                return (int)column + BitOperations.TrailingZeroCount(Bits(first) | Bits(second) << Width);
            }
        }

        for (; column < end; column++)
        {
            double reduced = row.KeyAt((int)column);
            if (reduced < rowBar || reduced < bars[column])
            {
                break;
            }
        }

        return (int)column;
    }

    /// <summary>Writes the columns whose cost is finite, in rising order, and returns their number.</summary>
    public static int FindFinite(ReadOnlySpan<double> costs, int toNextRow, int[] columns)
    {
        // So many cells are judged between two branches, as no processor can predict which of them are allowed.
        const int Run = 64;
        fixed (double* first = costs)
        {
            var infinity = Vector.Create(double.PositiveInfinity);
            int count = 0;
            int column = 0;
            for (; column <= costs.Length - Run; column += Run)
            {
                ulong hits = 0;
                for (int at = 0; at < Run; at += 2 * Width)
                {
                    double* cost = first + column + at;
                    Prefetch(cost + toNextRow);
                    uint later = Bits(Vector.LessThan<double>(At(cost + Width), infinity));
                    hits |= (ulong)(Bits(Vector.LessThan<double>(At(cost), infinity)) | later << Width) << at;
                }

                for (; hits != 0; hits &= hits - 1)
                {
                    columns[count++] = column + BitOperations.TrailingZeroCount(hits);
                }
            }

            for (; column < costs.Length; column++)
            {
                columns[count] = column;
                count += first[column] < double.PositiveInfinity ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>Lowers each entry to the cost beside it plus a constant, where that is less.</summary>
    public static void LowerTo(double[] least, ReadOnlySpan<double> costs, double added)
    {
        fixed (double* entries = least, first = costs)
        {
            var addend = Vector.Create(added);
            int column = 0;
            for (; column <= costs.Length - Width; column += Width)
            {
                Prefetch(first + column + PrefetchDistance);
                Unsafe.WriteUnaligned(entries + column, Less(At(first + column) + addend, At(entries + column)));
            }

            for (; column < costs.Length; column++)
            {
                entries[column] = Math.Min(entries[column], first[column] + added);
            }
        }
    }

    /// <summary>The least of cost − price over a row.</summary>
    public static double LeastDifference(ReadOnlySpan<double> costs, double[] prices)
    {
        fixed (double* first = costs, firstPrice = prices)
        {
            var least = Vector.Create(double.PositiveInfinity);
            int column = 0;
            for (; column <= costs.Length - 2 * Width; column += 2 * Width)
            {
                double* cost = first + column;
                double* price = firstPrice + column;
                Prefetch(cost + PrefetchDistance);
                least = Less(Less(At(cost) - At(price), At(cost + Width) - At(price + Width)), least);
            }

            double result = double.PositiveInfinity;
            for (int lane = 0; lane < Width; lane++)
            {
                result = Math.Min(result, least.GetElement(lane));
            }

            for (; column < costs.Length; column++)
            {
                result = Math.Min(result, first[column] - firstPrice[column]);
            }

            return result;
        }
    }

    // A prefetch never faults, so the address may lie outside the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Below(double* costs, double* prices, double* bars, Vector<double> rowPrices, Vector<double> rowBars)
    {
        Vector<double> reduced = At(costs) - (rowPrices + At(prices));
        return Vector.LessThan<double>(reduced, rowBars) | Vector.LessThan<double>(reduced, At(bars));
    }

    /// <summary>One row's costs and price, with each column's price and bar. The three arrays must be pinned.</summary>
    internal struct Row
    {
        public double* Costs;
        public double* Following;
        public double* Prices;
        public double* Bars;
        public double Price;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double KeyAt(int column) => Costs[column] - (Price + Prices[column]);
    }
}
