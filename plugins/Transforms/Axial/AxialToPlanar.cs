namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Haley's reduction, P2 → P3 in Khurana, Adlakha and Lev. With R the largest axial rim, every planar rim of real labels
/// is R, and a cell with one dummy label is its slack. Cells with exactly two dummy labels are forbidden, so the slacks
/// through origin i in the layer p+1 sum to nR − a_i, which restores the axial rim; likewise for the others.
/// </summary>
public sealed class AxialToPlanar : ITransform
{
    public string Name => "axial-to-planar";

    public string Description => "Axial equalities become planar equalities, with a dummy label on each axis.";

    public Keeps Keeps => Keeps.OneToOne;

    public Acceptance Accepts(Problem problem) =>
        Needs.Axes(problem, 3)
        ?? Needs.OnlyMargins(problem, [.. Needs.Axial, []], "axial rims")
        ?? Needs.OnlyMargins(problem, Needs.Axial, "axial rims", FlowTransformFor(problem))
        ?? KeptValue.WithNewCells(problem, Growth.ThreeDummies)
        ?? Needs.Equalities(problem, Needs.Axial, "axial-related")
        ?? Acceptance.Yes;

    public Reduction Apply(Problem problem) => Reduce(Name, problem);

    internal static Reduction Reduce(string name, Problem problem)
    {
        double[][] axial = Array.ConvertAll(Needs.Axial, by => RimSet.Of(problem, by).Max);
        var largest = Rational.FromDouble(axial.Max(rims => rims.Max()));
        var array = Embedding.WithDummies(problem, Growth.ThreeDummies);
        int DummyCount(int cell) => Enumerable.Range(0, 3).Count(axis => array.IsDummyOn(cell, axis));

        var margins = Needs.Planar.Select(by => PlanarMargin(axial, by[0], by[1], largest));
        var related = array.Build(name, margins, cell => DummyCount(cell) == 2 ? double.PositiveInfinity : 0);
        Plan Forward(Plan plan)
        {
            var real = array.Forward(plan, _ => 0);
            var lines = Array.ConvertAll(Needs.Planar, by => array.Shape.GroupBy(by));
            var sums = Array.ConvertAll(lines, groups => Exact.Sums(real, groups));

            // Only the line along its dummy axis joins a slack cell to real cells; the last cell meets none.
            Rational Shipped(int cell) => Exact.Total(lines.Select((groups, margin) => sums[margin][groups.GroupOf(cell)]));
            return array.Forward(plan, cell => DummyCount(cell) == 2 ? 0 : largest - Shipped(cell));
        }

        return new Reduction(related, Forward, array.Back);
    }

    private static string FlowTransformFor(Problem problem) =>
        Needs.LowerRimsOnly(problem, Needs.Axial) is null ? "enhanced-flow" : "impaired-flow";

    private static Margin PlanarMargin(double[][] axial, int first, int second, Rational largest)
    {
        var (rows, columns) = (axial[first].Length, axial[second].Length);
        var line = axial[3 - first - second].Length * largest;
        Rational Limit(int row, int column) =>
            (row < rows, column < columns) switch
            {
                (true, false) => line - Rational.FromDouble(axial[first][row]),
                (false, true) => line - Rational.FromDouble(axial[second][column]),
                _ => largest,
            };

        var limits = Table.From((rows + 1) * (columns + 1), rim => Exact.Stored(Limit(rim / (columns + 1), rim % (columns + 1))));
        return Margin.Equal([first, second], limits);
    }
}
