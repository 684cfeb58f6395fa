namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>The smallest numbers that matter in a problem. Tolerances follow these, so that huge unused ones do no harm.</summary>
internal static class Units
{
    public static double OfCost(Problem problem) => OrOne(Smallest(problem.Cost));

    public static double OfAmount(Problem problem)
    {
        double unit = Math.Min(Smallest(problem.Lower), Smallest(problem.Upper));
        foreach (Margin margin in problem.Margins)
        {
            unit = Math.Min(unit, Math.Min(Smallest(margin.Min), Smallest(margin.Max)));
        }

        foreach (SideRow row in problem.SideRows)
        {
            double weight = row.Terms.Count == 0 ? 1 : OrOne(row.Terms.Max(term => Math.Abs(term.Weight)));
            unit = Math.Min(unit, Smallest(Table.Of(row.Min, row.Max)) / weight);
        }

        return Math.Min(1, unit);
    }

    private static double OrOne(double unit) => unit > 0 && double.IsFinite(unit) ? unit : 1;

    /// <summary>The least magnitude other than zero; but 1 for whole numbers, whose differences can be that small.</summary>
    private static double Smallest(Table table)
    {
        double smallest = 1;
        foreach (double value in table.IsWhole ? [] : table.Values)
        {
            smallest = value != 0 && Math.Abs(value) < smallest ? Math.Abs(value) : smallest;
        }

        return smallest;
    }
}
