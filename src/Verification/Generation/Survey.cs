namespace SolidTP.Verification;

/// <summary>What a plugin tends to accept, learnt by showing it the same few problems of every form.</summary>
/// <param name="Forms">For each of <see cref="Form.All"/>, the share that it accepted.</param>
/// <param name="Objectives">The objectives to test it under, each with how often.</param>
internal sealed record Survey(double[] Forms, (IObjective Objective, double Weight)[] Objectives)
{
    private const int ProblemsOfEachForm = 24;

    private static readonly Lazy<Problem[][]> Probes = new(() =>
    {
        var random = Chance.StreamOf(0, 0);
        return [.. Form.All.Select(form => Enumerable.Range(0, ProblemsOfEachForm).Select(_ => Probe(form, random)).ToArray())];
    });

    public bool FoundNothing => Array.TrueForAll(Forms, share => share == 0);

    /// <summary>The survey of a plugin that could not be asked.</summary>
    public static Survey Blind(IPlugin subject, Workbench workbench) =>
        new([.. Form.All.Select(_ => 1.0)], Verification.Objectives.For(subject, workbench));

    public static Survey Of(IPlugin subject, Workbench workbench, Action<Problem>? trying)
    {
        var objectives = Verification.Objectives.For(subject, workbench);
        double[] forms = new double[Form.All.Count];
        bool[] isUseful = new bool[objectives.Length];
        var random = Chance.StreamOf(0, 1);
        foreach (var (form, probes) in Probes.Value.Index())
        {
            foreach (var (number, probe) in probes.Index())
            {
                // Every other problem is linear, and the rest take the other objectives in turn.
                int chosen = number % 2 == 0 || objectives.Length == 1 ? 0 : 1 + (number / 2 % (objectives.Length - 1));
                var objective = objectives[chosen].Objective;
                var problem = Verification.Objectives.Apply(probe, subject, objective, random);
                trying?.Invoke(problem);
                if (Accepts(subject, problem) && Accepts(objective, problem))
                {
                    forms[form] += 1.0 / ProblemsOfEachForm;
                    isUseful[chosen] = true;
                }
            }
        }

        return new Survey(forms, isUseful.Contains(true) ? [.. objectives.Where((_, place) => isUseful[place])] : objectives);
    }

    /// <summary>A plugin that throws counts as accepting, so that the laws meet that problem too.</summary>
    public static bool Accepts(IPlugin plugin, Problem problem)
    {
        try
        {
            return plugin.Accepts(problem).IsAccepted;
        }
        catch (Exception error)
        {
            return error is not DeclinedException;
        }
    }

    // Half are plain. None maximises or has limits that cross, for solvers are promised that.
    private static Problem Probe(Form form, Random random)
    {
        while (true)
        {
            var problem = ProblemDraw.Draw(form, random, isWide: false, isPlain: random.Percent(50)) with { Sense = Sense.Min };
            if (Enumerable.Range(0, problem.RowCount).Select(problem.LimitsOf).All(limits => limits.Min <= limits.Max))
            {
                return random.Percent(20) ? problem with { Upper = 99 } : problem;
            }
        }
    }
}
