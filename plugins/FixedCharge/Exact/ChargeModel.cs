namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// The fixed-charge problem as one linear model: the cells, then a 0-1 variable y for each link that has a charge and can
/// be used, with x ≤ u·y for each of its cells and, where that is tighter, for their sum.
/// </summary>
internal sealed class ChargeModel(Problem problem, Charges charges, LinkBounds bounds)
{
    /// <summary>The link of each 0-1 variable.</summary>
    public int[] Links { get; } = [.. Enumerable.Range(0, charges.LinkCount).Where(link => charges[link] > 0 && bounds.Links[link] > 0)];

    /// <summary>A charged cell that has no finite bound, if there is one. There is then no model.</summary>
    public int? UnboundedCell =>
        Links.SelectMany(charges.CellsOf).Where(cell => double.IsInfinity(bounds.Cells[cell])).Cast<int?>().FirstOrDefault();

    public LinearModel Build()
    {
        var plain = LinearModel.From(problem);
        List<Variable> variables =
            [.. plain.Variables.Select((variable, cell) => variable with { Upper = Math.Min(variable.Upper, bounds.Cells[cell]) })];
        List<SideRow> rows = [.. plain.Rows];
        foreach (int link in Links)
        {
            int[] cells = Array.FindAll(charges.CellsOf(link), cell => bounds.Cells[cell] > 0);
            rows.AddRange(cells.Select(cell => Tie([cell], bounds.Cells[cell], variables.Count)));
            if (bounds.Links[link] < cells.Sum(cell => bounds.Cells[cell]))
            {
                rows.Add(Tie(cells, bounds.Links[link], variables.Count));
            }

            variables.Add(new Variable(charges[link], 0, 1, IsWhole: true));
        }

        return new LinearModel(variables, rows);
    }

    /// <summary>A plan as values of the variables; null if it ships more than a bound, as a plan that is not best may.</summary>
    public double[]? ValuesOf(Plan plan)
    {
        double[] flows = charges.Flows(plan);
        return plan.All(shipment => shipment.Amount <= bounds.Cells[shipment.Cell])
            ? [.. plan.ToDense(problem.CellCount), .. Links.Select(link => flows[link] > 0 ? 1.0 : 0)]
            : null;
    }

    private static SideRow Tie(int[] cells, double bound, int switchVariable) =>
        new([.. cells.Select(cell => new Term(cell)), new Term(switchVariable, -bound)], max: 0);
}
