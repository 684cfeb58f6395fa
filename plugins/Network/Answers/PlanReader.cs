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
        int[] cells = UsedCells(network, simplex, out int[] places);
        var units = new T[cells.Length];
        for (int entry = 0; entry < cells.Length; entry++)
        {
            units[entry] = network.LowerBound(cells[entry]) + (places[entry] < list.Count ? simplex.FlowOf(places[entry]) : default);
        }

        return ToPlan(network.Transport, cells, units);
    }

    /// <summary>The cells with an amount, in rising order, and each one's place in the list, or a number past its end.</summary>
    private static int[] UsedCells<T>(FlowNetwork<T> network, NetworkSimplex<T> simplex, out int[] places)
        where T : struct, IWhole<T>
    {
        ShortList<T> list = simplex.List;
        Table lower = network.Transport.Cells.Min;
        bool hasLowerBounds = lower.Greatest > 0;
        List<int> used = [];
        List<int> listedAt = [];
        for (int place = 0; place < list.Count; place++)
        {
            int cell = list.Arcs[place].Id;
            if (cell < network.CellCount && (simplex.FlowOf(place) > default(T) || (hasLowerBounds && lower[cell] > 0)))
            {
                used.Add(cell);
                listedAt.Add(place);
            }
        }

        for (int cell = 0; hasLowerBounds && cell < network.CellCount; cell++)
        {
            if (lower[cell] > 0 && !list.Contains(cell))
            {
                used.Add(cell);
                listedAt.Add(list.Count);
            }
        }

        int[] cells = used.ToArray();
        places = listedAt.ToArray();

        // The generic overload would be compiled at each start.
        Array.Sort((Array)cells, places);
        return cells;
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

    /// <summary>Empties cells that matter to no rim and not to the cost: an objective that counts used cells would charge them.</summary>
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
