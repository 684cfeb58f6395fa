using SolidTP;

namespace PluginNamespace;

/// <summary>
/// From supplies Σ_j x ≤ a and demands Σ_i x = b, to a balanced problem: one more destination, free of cost, takes the
/// surplus Σa − Σb.
/// </summary>
public sealed class TemplateTransform : ITransform, IProblemSource
{
    public string Name => "template-name";

    public string Description => "Sends the surplus to a dummy destination; two axes, supplies at most, exact demands.";

    // The theorem that `verify` tests.
    public Keeps Keeps => Keeps.OneToOne;

    public Acceptance Accepts(Problem problem) =>
        problem is { Axes.Count: 2, IsLinear: true, SideRows.Count: 0, Tables.Count: 1, Margins: [{ By: [0] } supply, { By: [1] } demand] }
        && supply.Min.Greatest <= 0 && double.IsFinite(supply.Max.Greatest) && supply.Max.IsWhole && demand.IsEquality && demand.Max.IsWhole
            ? Acceptance.Yes
            : Acceptance.No("it needs two axes, costs alone, whole supplies that are \"max\", and whole demands that are \"equal\"");

    public Reduction Apply(Problem problem)
    {
        var (origins, destinations) = (problem.Axes[0].Size, problem.Axes[1].Size);
        double[] supplies = problem.Margins[0].Max.Expand(origins).ToArray();
        double[] demands = problem.Margins[1].Max.Expand(destinations).ToArray();
        double surplus = supplies.Sum() - demands.Sum();

        // Cells are numbered row by row, so each row of the related problem is one cell longer.
        int width = destinations + 1;
        bool IsDummy(int cell) => cell % width == destinations;
        int Original(int cell) => cell - (cell / width);

        var related = new Problem(problem.Axes[0], problem.Axes[1].Append("dummy"))
        {
            Cost = Table.From(origins * width, cell => IsDummy(cell) ? 0 : problem.Cost[Original(cell)]),
            Margins = [Margin.Equal([0], supplies), Margin.Equal([1], Table.Of([.. demands, surplus]))],
            WholeAmounts = problem.WholeAmounts,
            Sense = problem.Sense,
        };

        Plan Forward(Plan plan)
        {
            double[] shipped = problem.RimsOf(0).Sum(plan);
            return Plan.From(Enumerable.Range(0, related.CellCount).Select(cell =>
                new Shipment(cell, IsDummy(cell) ? Math.Max(0, supplies[cell / width] - shipped[cell / width]) : plan[Original(cell)])));
        }

        Plan Back(Plan plan) => Plan.From(plan.Where(one => !IsDummy(one.Cell)).Select(one => one with { Cell = Original(one.Cell) }));

        return new Reduction(related, Forward, Back);
    }

    // Optional: problems of the shape that this transform accepts, for `verify` to add to its own.
    public Problem Draw(Random random)
    {
        var (origins, destinations) = (random.Next(1, 4), random.Next(1, 4));
        return new Problem(new Axis("origin", origins), new Axis("destination", destinations))
        {
            Cost = Table.From(origins * destinations, _ => random.Next(-2, 10)),
            Margins =
            [
                new Margin([0], max: Table.From(origins, _ => random.Next(7))),
                Margin.Equal([1], Table.From(destinations, _ => random.Next(5))),
            ],
        };
    }
}
