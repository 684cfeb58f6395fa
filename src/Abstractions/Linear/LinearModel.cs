namespace SolidTP;

/// <summary>One unknown of a linear model.</summary>
/// <param name="Cost">Its cost for each unit.</param>
/// <param name="Lower">Its least value, a finite number.</param>
/// <param name="Upper">Its greatest value; +∞ is no limit.</param>
/// <param name="IsWhole">Whether it must be a whole number.</param>
public readonly record struct Variable(double Cost, double Lower, double Upper, bool IsWhole);

/// <summary>
/// A plain linear model that minimises Σ cost·variable, for what a <see cref="Problem"/> cannot say. Its rows are side rows
/// whose <see cref="Term.Cell"/> is a variable's number.
/// </summary>
/// <param name="Variables">The unknowns.</param>
/// <param name="Rows">The linear limits.</param>
public sealed record LinearModel(IReadOnlyList<Variable> Variables, IReadOnlyList<SideRow> Rows)
{
    /// <summary>A feasible value for every variable, which a solver may start from or use as a cut-off.</summary>
    public IReadOnlyList<double>? Start { get; init; }

    /// <summary>
    /// Expands a problem: variable n is cell n and row n is row n. A forbidden cell is held at 0, and the costs of a problem
    /// that maximises change sign.
    /// </summary>
    public static LinearModel From(Problem problem)
    {
        var (cost, lower, sign) = (problem.Cost, problem.Lower, problem.Sense == Sense.Max ? -1 : 1);
        var variables = new Variable[problem.CellCount];
        for (int cell = 0; cell < variables.Length; cell++)
        {
            double unitCost = double.IsFinite(cost[cell]) ? sign * cost[cell] : 0;
            variables[cell] = new Variable(unitCost, lower[cell], problem.CapacityOf(cell), problem.WholeAmounts);
        }

        var rows = new SideRow[problem.RowCount];
        for (int row = 0; row < rows.Length; row++)
        {
            var (min, max) = problem.LimitsOf(row);
            rows[row] = new SideRow(problem.TermsOf(row), min, max);
        }

        return new LinearModel(variables, rows);
    }
}
