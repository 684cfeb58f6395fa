namespace SolidTP.Verification;

/// <summary>Gives a drawn problem its objective, and the tables that the objective and the plugin under test may read.</summary>
internal static class Objectives
{
    private static readonly string[] BuiltIn =
    [
        "time",
        "cost-time",
        "fixed-charge",
        "fixed-charge-time",
        "quadratic",
        "quadratic-time",
        "two-stage-time",
    ];

    /// <summary>The objectives that a plugin is tested under, each with how often. Nobody is tested under a stranger's.</summary>
    public static (IObjective Objective, double Weight)[] For(IPlugin subject, Workbench workbench)
    {
        var others = workbench.Plugins.Where(entry => BuiltIn.Contains(entry.Name))
            .Select(entry => entry.Plugin)
            .OfType<IObjective>();
        return subject switch
        {
            IObjective objective => [(objective, 1)],
            ISolver { SolvesObjectives: false } or IClaim => [(workbench.Find<IObjective>("cost"), 1)],
            _ => [(workbench.Find<IObjective>("cost"), 1), .. others.Select(objective => (objective, 0.02))],
        };
    }

    /// <summary>The tables beyond cost and bounds that may matter.</summary>
    public static string[] Tables(IPlugin subject, IObjective objective) =>
        [
            .. ((string[])[TableNames.Time, TableNames.FixedCharge, TableNames.Depreciation])
                .Union(objective.Tables)
                .Union(subject.Tables),
        ];

    public static Problem Apply(Problem problem, IPlugin subject, IObjective objective, Random random)
    {
        problem = problem with { Objective = objective.Name };
        problem = problem.IsLinear ? problem : problem with { Sense = Sense.Min };
        bool hasAll = problem.IsLinear ? random.Percent(subject is IClaim ? 50 : 5) : random.Percent(60);
        foreach (string name in Tables(subject, objective))
        {
            if (hasAll || random.Percent(problem.IsLinear && !subject.Tables.Contains(name) ? 0 : 70))
            {
                problem = problem.WithTable(name, DrawTable(problem, name, random));
            }
        }

        return problem;
    }

    private static Table DrawTable(Problem problem, string name, Random random)
    {
        var (least, greatest) = random.OneOf((0, 2), (0, 9), (1, 9), (1, 9), (1, 40));
        double divisor = random.Percent(8) ? 4 : 1;
        bool forbids = name == TableNames.Time && random.Percent(10);
        double Entry(int place) =>
            forbids && random.Percent(20) ? double.PositiveInfinity : random.Next(least, greatest + 1) / divisor;
        if (random.Percent(name == TableNames.FixedCharge ? 30 : 4))
        {
            var groups = problem.Shape.GroupBy(Enumerable.Range(0, problem.Axes.Count).Where(_ => random.Percent(50)));
            return Table.ByGroup(groups, Table.From(groups.Count, Entry).Values);
        }

        return random.Percent(4) ? Table.Constant(random.Next(greatest)) : Table.From(problem.CellCount, Entry);
    }
}
