using System.Globalization;

namespace SolidTP.Plugins.Haley;

/// <summary>Tells a solve step by step, in the user's labels.</summary>
internal sealed class Narrator(Problem problem, TextWriter writer)
{
    /// <summary>Beyond this a tableau is no longer something to read, and exact pivots are slow.</summary>
    private const int MostCells = 1000;
    private const int MostBranchings = 200;

    private int _tableaux;
    private int _branchings;

    /// <summary>A decimal where that is exact and short, otherwise a fraction.</summary>
    public static string Format(Rational value)
    {
        string written = value.ToDecimalString();
        return Rational.TryParse(written, out var read) && read == value ? written : value.ToString();
    }

    /// <summary>Writes a line. Control characters in a label must not reach the terminal as commands.</summary>
    public void Say(string line) => writer.WriteLine(string.Concat(line.Select(letter => char.IsControl(letter) ? '?' : letter)));

    /// <summary>Opens the trace; false if the problem is too large for its tableaux to be shown.</summary>
    public bool Begin(string rule)
    {
        if (problem.CellCount > MostCells)
        {
            Say($"Haley's method on {problem.Shape} cells. Tableaux are shown only for up to {MostCells} cells.");
            return false;
        }

        Say($"Haley's method on {problem.Shape} cells, starting by the {rule} rule.");
        Say("Each cell shows its cost, then [its amount] if it is basic, or else (its reduced cost) and any amount at a bound.");
        return true;
    }

    public void ShowTableau(ExactTableau tableau, Prices prices)
    {
        var misses = tableau.Basic.Zip(tableau.Misses, (variable, sign) => (Variable: variable, Sign: sign))
            .Where(miss => miss.Sign != 0)
            .Select(miss => (miss.Variable, Limit: Limit(tableau, miss.Variable, miss.Sign > 0 ? Place.AtUpper : Place.AtLower)))
            .OrderBy(miss => miss.Variable)
            .ToList();
        var total = misses.Aggregate(Rational.Zero, (sum, miss) => sum + (tableau.Values[miss.Variable] - miss.Limit).Abs());
        Say("");
        Say(misses.Count == 0
            ? $"Tableau {++_tableaux}: cost {Format(tableau.Model.CostOf(tableau.Values))}"
            : $"Tableau {++_tableaux}, first phase: cost {Format(total)}, the total by which limits are missed");
        foreach (string line in new TableauLayout(problem, tableau, prices).Lines())
        {
            Say(("  " + line).TrimEnd());
        }

        foreach (var (variable, limit) in misses)
        {
            var value = tableau.Values[variable];
            Say($"  Missed: {Name(variable)} is {Format(value)}, {(value > limit ? "above" : "below")} {Format(limit)}.");
        }
    }

    public void ShowStep(ExactTableau tableau, Prices prices, ExactStep step, bool byBland)
    {
        var reduced = prices.ReducedCost(step.Entering);
        string rule = byBland ? " (by Bland's rule, after a run of steps of zero)" : "";
        string move = tableau.Direction(step.Entering) > 0 ? "rises" : "falls";
        Say($"  Entering: {Name(step.Entering)} {move}, with reduced cost {Format(reduced)}{rule}.");
        var changes = LoopOf(tableau, step).ToLookup(term => term.Variable < problem.CellCount, Describe);
        Say("  Loop: " + string.Join(", ", changes[true].DefaultIfEmpty("no cell changes")));
        if (changes.Contains(false))
        {
            Say("  Sums: " + string.Join("; ", changes[false]));
        }

        if (step.Theta is not { } theta)
        {
            Say("  Nothing limits θ: the cost falls for ever.");
            return;
        }

        int stopper = step.Position < 0 ? step.Entering : tableau.Basic[step.Position];
        string limit = Format(Limit(tableau, stopper, step.Side));
        string stop = step.Position < 0 ? $"it reaches {limit} and the basis stays" : $"{Name(stopper)} leaves at {limit}";
        Say($"  θ = {Format(theta)}: {stop}. The cost falls by {Format(theta * reduced.Abs())}.");
    }

    public void ShowEnd(ExactTableau tableau) =>
        Say(tableau.IsFeasible
            ? $"  No cell can lower the cost: {Format(tableau.Model.CostOf(tableau.Values))} is the least."
            : "  No cell can lessen the misses: there is no plan, and these potentials prove it.");

    public void ShowBranch(long node, double bound, int cell, double floor, double fraction)
    {
        if (++_branchings <= MostBranchings)
        {
            Say(string.Create(
                CultureInfo.InvariantCulture,
                $"Node {node}: bound {bound:0.####}; {Name(cell)} is {floor + fraction:0.####}, "
                + $"so at most {floor} or at least {floor + 1}."));
        }
        else if (_branchings == MostBranchings + 1)
        {
            Say("From here on only better plans are shown.");
        }
    }

    private static Rational Limit(ExactTableau tableau, int variable, Place side) =>
        Rational.FromDouble(tableau.Limits.At(variable, side));

    /// <summary>
    /// The changes of a step, each next to one that balances it where there is one: on two axes, the closed path.
    /// </summary>
    private static List<(int Variable, Rational Change)> LoopOf(ExactTableau tableau, ExactStep step)
    {
        List<(int Variable, Rational Change)> path = [(step.Entering, tableau.Direction(step.Entering))];
        var rest = tableau.Basic.Zip(step.Loop).Where(term => term.Second.Sign != 0).OrderBy(term => term.First).ToList();
        while (rest.Count > 0)
        {
            int[] rows = RowsOf(tableau.Model, path[^1].Variable);
            int sign = path[^1].Change.Sign;
            var next = rest.MaxBy(term => term.Second.Sign == sign ? 0 : RowsOf(tableau.Model, term.First).Intersect(rows).Count());
            path.Add(next);
            rest.Remove(next);
        }

        return path;
    }

    private static int[] RowsOf(SparseModel model, int variable) =>
        Array.ConvertAll(model.Column(variable).ToArray(), entry => entry.Index);

    private string Describe((int Variable, Rational Change) term)
    {
        var size = term.Change.Abs();
        string multiplier = size == 1 ? "" : size.IsWhole ? Format(size) : $"({size})";
        int row = term.Variable - problem.CellCount;
        string place = row < 0 ? Name(term.Variable) : problem.DescribeRow(row);
        return $"{(term.Change.Sign > 0 ? '+' : '-')}{multiplier}θ {place}";
    }

    private string Name(int variable) =>
        variable < problem.CellCount
            ? $"({string.Join(", ", problem.LabelsOf(variable))})"
            : $"the sum for {problem.DescribeRow(variable - problem.CellCount)}";
}
