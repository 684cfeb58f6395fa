using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Answers;

/// <summary>Turns a feasible flow into a plan.</summary>
internal static class PlanReader
{
    // Up to here a double holds whole amounts exactly, and others far closer than the checker asks.
    private const double LargestPlainAmount = 1e12;

    // An amount this small beside its row and column is what is left of subtracting rounded rims.
    private const double Crumb = 1e-14;

    public static Plan Read<T>(FlowNetwork<T> network, NetworkSimplex<T> simplex)
        where T : struct, IWhole<T>
    {
        ShortList<T> list = simplex.List;
        bool hasLowerBounds = network.Transport.Cells.Min.Greatest > 0;
        var cells = new int[hasLowerBounds ? network.CellCount : list.Count];
        var units = new T[cells.Length];
        int count = 0;
        for (int place = 0; place < list.Count; place++)
        {
            int cell = list.Arcs[place].Id;
            if (cell < network.CellCount)
            {
                cells[count] = cell;
                units[count] = simplex.FlowOf(place) + (hasLowerBounds ? network.LowerBound(cell) : default);
                count += units[count] > default(T) ? 1 : 0;
            }
        }

        for (int cell = 0; hasLowerBounds && cell < network.CellCount; cell++)
        {
            if (!list.Contains(cell) && network.Transport.Cells.Min[cell] > 0)
            {
                cells[count] = cell;
                units[count++] = network.LowerBound(cell);
            }
        }

        return ToPlan(network.Transport, cells[..count], units);
    }

    private static Plan ToPlan<T>(Transport transport, int[] cells, T[] units)
        where T : struct, IWhole<T>
    {
        var amounts = new double[cells.Length];
        for (int entry = 0; entry < amounts.Length; entry++)
        {
            amounts[entry] = transport.Amounts.ToDouble(units[entry]);
            if (amounts[entry] > LargestPlainAmount)
            {
                return ToExactPlan(transport.Amounts, cells, units);
            }
        }

        if (!transport.Amounts.IsWhole)
        {
            DropCrumbs(transport, cells, amounts);
        }

        return Plan.FromCells(cells, amounts);
    }

    private static Plan ToExactPlan<T>(Scale scale, int[] cells, T[] units)
        where T : struct, IWhole<T> => Plan.FromExact(cells.Select((cell, entry) => (cell, scale.ToRational(units[entry]))));

    /// <summary>Empties cells that matter to no rim and not to the cost, as objectives that count used cells would charge for them.</summary>
    private static void DropCrumbs(Transport transport, int[] cells, double[] amounts)
    {
        int width = transport.Destinations.Count;
        var shipped = new double[transport.Origins.Count];
        var received = new double[width];
        double turnover = 0;
        for (int entry = 0; entry < cells.Length; entry++)
        {
            shipped[cells[entry] / width] += amounts[entry];
            received[cells[entry] % width] += amounts[entry];
            turnover += Math.Abs(transport.Cost[cells[entry]]) * amounts[entry];
        }

        for (int entry = 0; entry < cells.Length; entry++)
        {
            int cell = cells[entry];
            bool isCrumb = amounts[entry] <= Crumb * Math.Min(shipped[cell / width], received[cell % width])
                && Math.Abs(transport.Cost[cell]) * amounts[entry] <= Crumb * turnover
                && transport.Cells.Min[cell] <= 0;
            amounts[entry] = isCrumb ? 0 : amounts[entry];
        }
    }
}
