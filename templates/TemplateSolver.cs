using SolidTP;

namespace PluginNamespace;

/// <summary>
/// Successive shortest paths for the classic problem: each step sends flow from an origin with supply left to a destination
/// with demand left, along the cheapest path, which may take earlier shipments back.
/// </summary>
public sealed class TemplateSolver : ISolver, IProblemSource
{
    public string Name => "template-name";

    public string Description => "Successive shortest paths; two axes, exact whole rims, whole costs, no bounds on cells.";

    public Acceptance Accepts(Problem problem) =>
        problem is { Axes.Count: 2, SideRows.Count: 0, Margins: [{ By: [0] }, { By: [1] }] }
        && problem is { Lower.Greatest: 0, Upper.Least: double.PositiveInfinity }
        && problem.Margins.All(margin => margin.IsEquality && IsModest(margin.Max)) && IsModest(problem.Cost)
            ? Acceptance.Yes
            : Acceptance.No("it needs two axes, \"equal\" supplies and then demands, whole numbers up to 1e9, and no other limits");

    public Solution Solve(Problem problem, SolveContext context)
    {
        // Nodes are the origins and then the destinations; left[node] is what the node has still to send or receive.
        int origins = problem.Axes[0].Size;
        double[] left = [.. Enumerable.Range(0, problem.RowCount).Select(row => problem.LimitsOf(row).Max)];
        double[] amounts = new double[problem.CellCount];
        while (true)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var (distance, arrivesBy) = ShortestPaths(problem, left, amounts);
            int[] wanting = [.. Enumerable.Range(origins, left.Length - origins)
                .Where(node => left[node] > 0 && double.IsFinite(distance[node]))];
            if (wanting.Length == 0)
            {
                return left.All(rest => rest == 0)
                    ? new Solution(Status.Optimal, Plan.FromDense(amounts))
                    : new Solution(Status.Infeasible);
            }

            int end = wanting.MinBy(node => distance[node]);
            int start = end;
            List<(int Cell, int Sign)> path = [];
            while (arrivesBy[start] is { } cell)
            {
                path.Add((cell, start >= origins ? 1 : -1));
                start = start >= origins ? problem.Shape.PositionOf(cell, 0) : origins + problem.Shape.PositionOf(cell, 1);
            }

            double step = path.Where(arc => arc.Sign < 0).Select(arc => amounts[arc.Cell]).Append(left[start]).Append(left[end]).Min();
            path.ForEach(arc => amounts[arc.Cell] += arc.Sign * step);
            left[start] -= step;
            left[end] -= step;
        }
    }

    // Optional: problems of the shape that this solver accepts, for `verify` to add to its own.
    public Problem Draw(Random random)
    {
        var problem = new Problem(new Axis("origin", random.Next(1, 4)), new Axis("destination", random.Next(1, 4)));
        var hidden = Table.From(problem.CellCount, _ => random.Next(4));
        return problem with
        {
            Cost = Table.From(problem.CellCount, _ => random.Next(6) == 0 ? double.PositiveInfinity : random.Next(-2, 10)),
            Margins = [Margin.Equal([0], problem.Shape.GroupBy(0).Sum(hidden)), Margin.Equal([1], problem.Shape.GroupBy(1).Sum(hidden))],
        };
    }

    // Bellman and Ford's method, from all origins with supply left. A forbidden cell costs +∞, so no path uses it.
    private static (double[] Distance, int?[] ArrivesBy) ShortestPaths(Problem problem, double[] left, double[] amounts)
    {
        int origins = problem.Axes[0].Size;
        double[] distance = [.. left.Select((rest, node) => node < origins && rest > 0 ? 0 : double.PositiveInfinity)];
        int?[] arrivesBy = new int?[left.Length];
        for (bool improved = true; improved;)
        {
            improved = false;
            for (int cell = 0; cell < amounts.Length; cell++)
            {
                var (from, to) = (problem.Shape.PositionOf(cell, 0), origins + problem.Shape.PositionOf(cell, 1));
                if (distance[from] + problem.Cost[cell] < distance[to])
                {
                    (distance[to], arrivesBy[to], improved) = (distance[from] + problem.Cost[cell], cell, true);
                }
                else if (amounts[cell] > 0 && distance[to] - problem.Cost[cell] < distance[from])
                {
                    (distance[from], arrivesBy[from], improved) = (distance[to] - problem.Cost[cell], cell, true);
                }
            }
        }

        return (distance, arrivesBy);
    }

    // Sums of such numbers are exact in a double.
    private static bool IsModest(Table table) => table is { IsWhole: true, LargestFinite: <= 1e9 };
}
