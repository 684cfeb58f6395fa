namespace SolidTP.Verification;

/// <summary>Numbered cases, each of which can be made without the others, on any thread or machine.</summary>
internal interface ICases
{
    long Count { get; }

    /// <summary>How many problems one case may offer until the plugin accepts one.</summary>
    int Attempts { get; }

    /// <exception cref="DeclinedException">The plugin's own generator, which the minder runs, failed.</exception>
    Problem Make(long number, int attempt, Minder minder);
}

/// <summary>One given problem.</summary>
internal sealed record OneCase(Problem Problem) : ICases
{
    public long Count => 1;

    public int Attempts => 1;

    public Problem Make(long number, int attempt, Minder minder) => Problem;
}

/// <summary>Random problems of the forms that a plugin accepts, and as many from its own generator if it has one.</summary>
internal sealed class RandomCases(IPlugin subject, Survey survey, MindedSource? source, long seed, long count) : ICases
{
    // Squaring the share keeps out the many forms that are accepted only by accident.
    private readonly double[] _formWeights =
    [
        .. Form.All.Zip(survey.Forms, (form, share) => form.Weight * (survey.FoundNothing ? 1 : share * share)),
    ];

    private readonly double[] _objectiveWeights = [.. survey.Objectives.Select(choice => choice.Weight)];

    public long Count => count;

    public int Attempts { get; } = survey.FoundNothing && source is null ? 1 : 250;

    public Problem Make(long number, int attempt, Minder minder)
    {
        var random = Chance.StreamOf(seed, (number * Attempts) + attempt);
        var objective = survey.Objectives[random.Weighted(_objectiveWeights)].Objective;
        if (source is not null && (survey.FoundNothing || random.Percent(50)))
        {
            var own = source.Draw(random, minder);
            return subject is IObjective ? own with { Objective = objective.Name } : own;
        }

        // Beyond what can be enumerated, only the linear cost has an exact reference.
        bool isWide = objective.Name == "cost" && subject is not IObjective && random.Percent(subject is ISolver ? 12 : 6);
        return Objectives.Apply(
            ProblemDraw.Draw(Form.All[random.Weighted(_formWeights)], random, isWide),
            subject,
            objective,
            random);
    }
}
