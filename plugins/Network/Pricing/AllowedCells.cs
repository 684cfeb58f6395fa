using SolidTP.Plugins.Network.Model;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>The cells of a mostly forbidden table that are allowed, row by row, so that a scan need not read the others.</summary>
internal sealed class AllowedCells
{
    // Gathering takes as long as a few scans, and saves nothing on rows that are short or have more than an eighth allowed.
    private const int LeastCells = 200_000;
    private const int LeastWidth = 64;
    private const int Sample = 512;
    private const int MostAllowedInSample = Sample / 8;

    public AllowedCells(CostRows cost)
    {
        Columns = new int[cost.Height][];
        Costs = new double[cost.Height][];
        var found = new int[cost.Width];
        double[] buffer = cost.NewBuffer();

        // The rows are made in the order of a scan, and so lie in memory in that order.
        int stride = Scatter.Stride(cost.Height);
        for (int turn = 0, row = 0; turn < cost.Height; turn++)
        {
            int next = Scatter.Next(row, stride, cost.Height);
            ReadOnlySpan<double> costs = cost.Row(row, buffer);
            int count = CostScan.FindFinite(costs, cost.Distance(row, next), found);
            int[] columns = Columns[row] = new int[count];
            double[] allowed = Costs[row] = new double[count];
            for (int entry = 0; entry < count; entry++)
            {
                columns[entry] = found[entry];
                allowed[entry] = costs[found[entry]];
            }

            row = next;
        }
    }

    /// <summary>Each row's allowed columns, in rising order.</summary>
    public int[][] Columns { get; }

    public double[][] Costs { get; }

    public static bool AreFew(CostRows cost)
    {
        long cells = (long)cost.Height * cost.Width;
        if (double.IsFinite(cost.Table.Greatest) || cells < LeastCells || cost.Width < LeastWidth)
        {
            return false;
        }

        int allowed = 0;
        for (int drawn = 0; drawn < Sample; drawn++)
        {
            int cell = Scatter.Place(drawn, (int)cells);
            allowed += double.IsFinite(cost[cell / cost.Width, cell % cost.Width]) ? 1 : 0;
        }

        return allowed <= MostAllowedInSample;
    }
}
