using System.Collections.Concurrent;

namespace SolidTP.Verification;

/// <summary>What the laws say about one problem.</summary>
internal abstract record Finding
{
    /// <summary>Whether a reference solver failed, or saw a failure that the others did not.</summary>
    public bool IsDisputed { get; init; }

    /// <summary>No law was broken.</summary>
    public sealed record Kept(Status Status) : Finding;

    /// <summary>The plugin does not accept the problem.</summary>
    public sealed record Declined(string Reason) : Finding;

    /// <summary>The reference gave no answer.</summary>
    public sealed record Undecided(string Reason) : Finding;

    /// <summary>A law was broken with each of the solvers named; with none, no solver's word was needed to see it.</summary>
    public sealed record Broken(string Law, string Detail, string[] Solvers) : Finding;
}

/// <summary>Runs a plugin's laws on single problems, and calls a law broken only when a second solver sees it too.</summary>
internal sealed class Judge(Workbench workbench, IPlugin subject, VerifyOptions options)
{
    private const int MostTimeouts = 4;
    private const int LargestWorthListing = 1_000;

    // The exact tableau method, the enumerator and the outside back ends share no code. No stranger's solver is trusted.
    private static readonly string[] BackEnds = ["highs", "scip", "glop", "cbc"];
    private static readonly string[] TableauFirst = ["haley", Enumerator.SolverName, .. BackEnds];
    private static readonly string[] EnumeratorFirst = [Enumerator.SolverName, "haley", .. BackEnds];
    private static readonly string[] WithoutModels = ["haley", SubproblemEnumerator.SolverName, .. BackEnds, SolveOptions.Auto];
    private static readonly string[] WithModels = [SolveOptions.Auto, "scip", "haley", SubproblemEnumerator.SolverName];

    private readonly HashSet<string> _available =
    [
        SolveOptions.Auto,
        .. workbench.Plugins.Select(entry => entry.Name).Except([subject.Name]),
    ];
    private readonly ConcurrentDictionary<string, int> _timeouts = [];

    public Finding Try(Problem problem, Minder minder, TimeSpan limit, bool confirmsTimeouts = true)
    {
        List<Finding.Broken> broken = [];
        List<Finding> others = [];
        bool isDisputed = false;
        foreach (string reference in ReferencesFor(problem))
        {
            var finding = TryWith(reference, problem, minder, limit);
            isDisputed |= finding.IsDisputed;
            switch (finding)
            {
                case Finding.Broken breach when breach.Solvers.Length == 0 && (breach.Law != Law.Finishes || !confirmsTimeouts):
                    return breach;
                case Finding.Broken breach when broken is [var first]:
                    return first with { Solvers = [.. first.Solvers, .. breach.Solvers], IsDisputed = isDisputed };
                case Finding.Broken breach:
                    broken.Add(breach);
                    break;
                case Finding.Kept when broken.Count == 0 || others.OfType<Finding.Kept>().Any():
                    return finding with { IsDisputed = isDisputed || broken.Count > 0 };
                case Finding.Declined when broken.Count == 0:
                case Finding.Undecided { IsDisputed: false } when reference == options.Solver:
                    return finding;
                default:
                    others.Add(finding);
                    break;
            }
        }

        return others.OfType<Finding.Kept>().FirstOrDefault() is { } kept
            ? kept with { IsDisputed = true }
            : broken.FirstOrDefault() ?? others.FirstOrDefault() ?? new Finding.Undecided("no reference solver is loaded");
    }

    private IEnumerable<string> ReferencesFor(Problem problem)
    {
        // An objective may work differently when it can hand over a whole model, so some problems go that way.
        string[] usual = subject switch
        {
            ISolver when Size.Of(problem).LargestNumber <= LargestWorthListing => EnumeratorFirst,
            IObjective => Chance.StreamOf(problem).Percent(15) ? WithModels : WithoutModels,
            _ => problem.IsLinear ? TableauFirst : EnumeratorFirst,
        };
        string? named =
            subject is IObjective && options.Solver == Enumerator.SolverName ? SubproblemEnumerator.SolverName : options.Solver;
        return usual.Prepend(named)
            .OfType<string>()
            .Distinct()
            .Where(name => _available.Contains(name) && _timeouts.GetValueOrDefault(name) < MostTimeouts);
    }

    private Finding TryWith(string reference, Problem problem, Minder minder, TimeSpan limit)
    {
        options.Trying?.Invoke(problem);
        var trial = new Trial(workbench, subject, reference);
        var finding = minder.Run(cancellation => Run(trial, problem, cancellation), limit, options.Cancellation);
        options.Cancellation.ThrowIfCancellationRequested();
        if (finding is not null || !trial.IsReferenceAtWork)
        {
            return finding
                ?? new Finding.Broken(
                    Law.Finishes,
                    FormattableString.Invariant($"It gave no answer within {limit.TotalSeconds} s."),
                    []);
        }

        // A reference that keeps hanging is given up, or the run would never end.
        _timeouts.AddOrUpdate(reference, 1, (_, count) => count + 1);
        return new Finding.Undecided($"{reference} gave no answer in time") { IsDisputed = true };
    }

    private Finding Run(Trial trial, Problem problem, CancellationToken cancellation)
    {
        trial.Cancellation = cancellation;
        try
        {
            return new Finding.Kept(
                subject switch
                {
                    ISolver => SolverLaws.Check(trial, problem),
                    ITransform transform => TransformLaws.Check(trial, transform, problem),
                    IObjective objective => ObjectiveLaws.Check(trial, objective, problem),
                    _ => ClaimLaws.Check(trial, (IClaim)subject, problem),
                });
        }
        catch (BreachException breach)
        {
            return new Finding.Broken(breach.Law, breach.Message, breach.RestsOnSolver ? [trial.Reference] : []);
        }
        catch (NoReferenceException silence)
        {
            return new Finding.Undecided(silence.Message) { IsDisputed = silence.IsFault };
        }
        catch (DeclinedException refusal)
        {
            // An objective's refusal may be its solver's, and another solver may then do.
            bool isSolvers = subject is IObjective && refusal.Message.Contains("solver", StringComparison.Ordinal);
            return isSolvers ? new Finding.Undecided(refusal.Message) : new Finding.Declined(refusal.Message);
        }
        catch (Exception error)
        {
            // What a plugin hands over can be too malformed even to check.
            return new Finding.Broken(Law.Returns, $"Its answer could not be used: {error.GetType().Name}: {error.Message}", []);
        }
    }
}
