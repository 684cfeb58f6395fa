namespace SolidTP.Verification;

/// <summary>
/// Whole families of problems, as many as fit in a budget. Each form and shape has a ladder of ever wider ranges, each
/// rung holding those below it, and the smallest families of all ladders are taken first.
/// </summary>
internal sealed class ExhaustiveCases : ICases
{
    private readonly long[] _ends;

    public ExhaustiveCases(IPlugin subject, Survey survey, VerifyOptions options, long budget)
    {
        var objective = survey.Objectives[0].Objective;
        var regular = Form.All.Zip(survey.Forms).Where(entry => entry.First.IsRegular).ToArray();

        // A form that is seldom accepted is so by accident, as when the min and the max of each rim happen to be equal.
        double usual = regular.Max(entry => entry.Second) / 3;
        var ladders = regular.Where(entry => entry.Second > usual)
            .SelectMany(entry => Shapes(entry.First.Axes, options.MostCells), (entry, sizes) => (entry.First.Margins!, Frame: Chance.Frame(sizes)))
            .SelectMany(_ => Enum.GetValues<Extra>(), (outline, extra) =>
                new Family(outline.Frame with { Objective = objective.Name }, outline.Item1, [TableNames.Cost], 0, 1, 1, extra))
            .Where(family => family.Count <= budget * Math.Pow(2, family.Frame.CellCount))
            .Select(family => WithTablesThatMatter(family, subject, objective))
            .OfType<Family>()
            .Select(family => Ladder(family, options.GreatestValue).ToArray());
        Families = [.. Choose([.. ladders], budget).OrderBy(family => family.Frame.CellCount).ThenBy(family => family.Count)];
        long end = 0;
        _ends = [.. Families.Select(family => end += (long)family.Count)];
    }

    public IReadOnlyList<Family> Families { get; }

    public long Count => _ends.LastOrDefault();

    public int Attempts => 1;

    public Problem? Make(long number, int attempt, Minder minder)
    {
        int found = Array.BinarySearch(_ends, number);
        int family = found >= 0 ? found + 1 : ~found;
        return Families[family].At(number - (family == 0 ? 0 : _ends[family - 1]));
    }

    // Beyond 16 cells on one axis, even rims of 0 and 1 are too many to list.
    private static IEnumerable<int[]> Shapes(int axes, int mostCells) =>
        axes == 0
            ? [[]]
            : Enumerable.Range(1, Math.Min(mostCells, 16)).SelectMany(size => Shapes(axes - 1, mostCells / size), (size, rest) => (int[])[size, .. rest]);

    // A table matters if the plugin's answer to a sample changes without it. Null if it declines every sample.
    private static Family? WithTablesThatMatter(Family family, IPlugin subject, IObjective objective)
    {
        var full = family with { Tables = [TableNames.Cost, .. Objectives.Tables(subject, objective)], Least = 1 };
        bool Accepts(Problem problem) => Survey.Accepts(subject, problem) && Survey.Accepts(objective, problem);
        var plan = Plan.FromDense([.. Enumerable.Repeat(2.0, family.Frame.CellCount)]);
        bool ChangesValue(Problem problem, string table) =>
            objective.Violation(problem, plan) is null && !objective.Evaluate(problem, plan).SequenceEqual(objective.Evaluate(problem.WithTable(table, null), plan));

        var sample = ((long[])[0, (long)Math.Min(full.Count, 1e15) - 1]).Select(full.At).FirstOrDefault(Accepts);
        return sample is null ? null : family with
        {
            Tables = [.. full.Tables.Where(name => name == TableNames.Cost || !Accepts(sample.WithTable(name, null)) || ChangesValue(sample, name))],
        };
    }

    private static IEnumerable<Family> Ladder(Family family, int greatestValue) =>
    [
        family with { Least = 1 },
        family,
        .. Enumerable.Range(2, greatestValue - 1).Select(top => family with { Top = top, Least = -1, Greatest = top - 1 }),
    ];

    private static IEnumerable<Family> Choose(Family[][] ladders, double budget)
    {
        // A wider shape is worth more than a wider range, and a plain problem more than one with extras.
        var rungs = ladders.SelectMany((ladder, place) => ladder.Select((family, height) => (Ladder: place, Family: family, family.Count, Height: height)));
        var chosen = new Family?[ladders.Length];
        foreach (var rung in rungs.OrderBy(rung => rung.Count * Math.Pow(4, rung.Height) * (rung.Family.Extra == Extra.None ? 1 : 16)))
        {
            double added = rung.Count - (chosen[rung.Ladder]?.Count ?? 0);
            if (added <= budget)
            {
                (chosen[rung.Ladder], budget) = (rung.Family, budget - added);
            }
        }

        return chosen.OfType<Family>();
    }
}
