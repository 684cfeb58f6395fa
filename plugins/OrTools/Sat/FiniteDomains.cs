namespace SolidTP.Plugins.OrTools;

/// <summary>Finds a finite upper bound for every variable that keeps some optimum, from the model's own numbers.</summary>
internal sealed class FiniteDomains
{
    public FiniteDomains(LinearModel model)
    {
        Uppers = [.. model.Variables.Select(variable => variable.Upper)];

        // For a variable whose rows have only positive weights: the amount that alone meets all their minimums.
        double[] enough = [.. model.Variables.Select(variable => Math.Ceiling(variable.Lower))];
        bool[] mayBeBlocked = new bool[Uppers.Length];
        foreach (var row in model.Rows)
        {
            bool isPositive = row.Terms.All(term => term.Weight >= 0 && model.Variables[term.Cell].Lower >= 0);
            foreach (var (index, weight) in row.Terms.Where(term => term.Weight != 0))
            {
                mayBeBlocked[index] |= double.IsFinite(weight > 0 ? row.Max : row.Min);
                Uppers[index] = isPositive ? Math.Min(Uppers[index], Math.Ceiling(row.Max / weight)) : Uppers[index];
                bool helpsMinimum = double.IsFinite(weight > 0 ? row.Min : row.Max);
                enough[index] = !helpsMinimum ? enough[index]
                    : isPositive ? Math.Max(enough[index], Math.Ceiling(row.Min / weight) + 1)
                    : double.PositiveInfinity;
            }
        }

        for (int index = 0; index < Uppers.Length; index++)
        {
            if (model.Variables[index].Cost < 0 && double.IsInfinity(Uppers[index]) && !mayBeBlocked[index] && Ray is null)
            {
                Ray = new double[Uppers.Length];
                Ray[index] = 1;
            }
        }

        // More than enough is of no use unless it lowers the cost; with a ray, only feasibility is asked.
        for (int index = 0; index < Uppers.Length; index++)
        {
            Uppers[index] = model.Variables[index].Cost >= 0 || Ray is not null ? Math.Min(Uppers[index], enough[index]) : Uppers[index];
        }

        if (Array.Exists(Uppers, double.IsPositiveInfinity))
        {
            throw new DeclinedException("it needs a finite bound on every amount, and the limits imply none; give the table \"upper\"");
        }
    }

    public double[] Uppers { get; }

    /// <summary>A variable that lowers the cost and that nothing blocks: the model is unbounded if it is feasible.</summary>
    public double[]? Ray { get; }
}
