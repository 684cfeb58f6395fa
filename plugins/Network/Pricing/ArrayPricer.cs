using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>Refills the short list with the best few cells of each row and each column of the whole array.</summary>
internal sealed class ArrayPricer<T>(FlowNetwork<T> network, SpanningTree<T> tree, ShortList<T> list, bool isCold, int threads)
    where T : struct, IWhole<T>
{
    // Cells taken from each line of a square array: at a cold start, in other rounds, and at most.
    private const int FirstIntake = 4;
    private const int Intake = 2;
    private const int GreatestIntake = 32;

    // A warm start is trusted for so many rounds to need few changes.
    private const int SparingRounds = 3;

    private readonly ArrayScan<T> _scan = new(network, tree, list, threads);
    private int _rounds;

    /// <summary>Exchanges the list's worst cells for the array's best. False if the array has no improving cell.</summary>
    public bool Refill(Premium premium)
    {
        // Tight upper bounds make plans with many full cells, and then the list must grow faster.
        int intake = Math.Max(isCold && _rounds == 0 ? FirstIntake : Intake, list.Trim(tree) / (2 * network.OpenNodes));

        // A line of the longer axis has fewer cells in the plan, so it gives fewer, and may give none in a sparing round.
        double tallness = Math.Sqrt((network.OpenOrigins + 1.0) / (network.OpenDestinations + 1));
        int least = _rounds++ < SparingRounds && !isCold ? 0 : 1;
        int Each(double cells) => Math.Max(least, Math.Min(GreatestIntake, (int)Math.Round(cells)));
        _scan.Run(Each(intake / tallness), Each(intake * tallness), premium.Expected, withClosedLines: false);

        // In a scattered order, so that each block of the list samples the whole array.
        int before = list.Count;
        int total = _scan.Count;
        int stride = Scatter.Stride(Math.Max(1, total));
        for (int visited = 0, place = 0; visited < total; visited++)
        {
            if (_scan[place] is { Cell: >= 0 } best)
            {
                list.TryAdd(best.Cell, best.Cost);
            }

            place = Scatter.Next(place, stride, total);
        }

        return list.Count > before;
    }

    /// <summary>
    /// Completes optimal potentials. A closed line takes no part in the pivots, and its own potential is moved until none of
    /// its cells has a negative reduced cost.
    /// </summary>
    public void PriceClosedLines()
    {
        for (bool moved = network.OpenNodes < network.NodeCount; moved;)
        {
            moved = false;
            _scan.Run(1, 1, premium: 0, withClosedLines: true);
            for (int place = 0; place < _scan.Count; place++)
            {
                moved |= _scan[place] is { Cell: >= 0 } best && TryMoveClosedEnd(network.StepOf(best.Cell, best.Cost));
            }
        }
    }

    private bool TryMoveClosedEnd(Step<T> step)
    {
        T reduced = step.ReducedCost(tree.Potentials);
        if (!(reduced < default(T)))
        {
            return false;
        }

        bool byHead = network.IsClosed(step.Head);
        tree.Potentials[byHead ? step.Head : step.Tail] += byHead ? reduced : -reduced;
        return true;
    }
}
