namespace SolidTP.Comparison;

/// <summary>
/// Makes runs one at a time, and saves each as it ends. A worker serves one solver, so that a crash is never laid at
/// another's door, and is replaced after any run that ends badly or leaves much memory in use.
/// </summary>
/// <param name="experiment">The comparison.</param>
/// <param name="folder">Where its problems are, and where rows go.</param>
/// <param name="workbench">The plugins that the workers will load too.</param>
/// <param name="workerCommand">A program and its arguments, which call <see cref="Worker.Serve"/>.</param>
public sealed class Runner(Experiment experiment, ResultFolder folder, Workbench workbench, IReadOnlyList<string> workerCommand)
{
    private readonly long _memoryLimit = experiment.Settings.MemoryLimit ?? Machine.This.Memory / 4 * 3;
    private readonly HashSet<string> _soundProblems = [];

    /// <summary>Hears of each run as it begins.</summary>
    public Action<Run>? Starting { get; init; }

    /// <summary>Hears of each row once it is saved.</summary>
    public Action<Row>? Saved { get; init; }

    /// <summary>Makes the runs. Cancellation drops the one in hand and returns.</summary>
    public void Make(IEnumerable<Run> runs, CancellationToken cancellation)
    {
        using var journal = folder.OpenJournal();
        try
        {
            foreach (var ofOneSolver in runs.GroupBy(run => run.Solver))
            {
                var waiting = new Queue<Run>(ofOneSolver);
                while (waiting.Count > 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    UseOneWorker(waiting, journal, cancellation);
                }
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Everything that finished is saved.
        }
    }

    private void UseOneWorker(Queue<Run> waiting, Journal journal, CancellationToken cancellation)
    {
        using var worker = new WorkerProcess(workerCommand, _memoryLimit);
        while (waiting.TryDequeue(out var run))
        {
            Starting?.Invoke(run);
            RequireProblem(run.Problem);
            RequireBuilds(experiment.PluginsBehind(run.Problem, run.Solver, run.Via).Select(plugin => plugin.Name));
            var row = Complete(worker.Run(new Request(folder.ProblemPath(run.Problem.Hash), Blank(run)), cancellation));
            journal.Append(row);
            Saved?.Invoke(row);
            if (row.Ending is not (Ending.Finished or Ending.Declined or Ending.TimeLimit) || !worker.IsFit)
            {
                return;
            }
        }
    }

    private Row Blank(Run run) => new()
    {
        Key = run.Key,
        Problem = run.Problem.Name,
        ProblemHash = run.Problem.Hash,
        Size = run.Problem.Size,
        Cells = run.Problem.Cells,
        Seed = run.Problem.Seed,
        ObjectiveName = run.Problem.ObjectiveName,
        Solver = run.Solver,
        Via = run.Via,
        Repeat = run.Repeat,
        Ending = Ending.Finished,
        Settings = experiment.Settings,
        Tool = experiment.Tool,
        Plugins = BuildsOf([run.Solver, .. run.Via, run.Problem.ObjectiveName]),
        Machine = Machine.This,
    };

    private Row Complete(Row row)
    {
        RequireBuilds(row.Plugins.Keys);
        return row with
        {
            Plugins = BuildsOf(row.Plugins.Keys),
            Message = row.Ending == Ending.OutOfMemory ? $"It needed more than {Words.Of(_memoryLimit)}." : row.Message,
        };
    }

    private SortedDictionary<string, string> BuildsOf(IEnumerable<string> names) => new(
        experiment.Plugins.IntersectBy(names, plugin => plugin.Name).ToDictionary(plugin => plugin.Name, plugin => plugin.Build),
        StringComparer.Ordinal);

    private void RequireProblem(ProblemEntry problem)
    {
        if (_soundProblems.Add(problem.Hash) && !folder.Holds(problem.Hash))
        {
            throw new InputException(
                $"{folder.ProblemPath(problem.Hash)}: the copy of {problem.Name} is missing or changed; name the problems again.");
        }
    }

    // A worker loads whatever is on the disk when it starts, and a row must not carry the digest of another build.
    private void RequireBuilds(IEnumerable<string> names)
    {
        const string Advice = "since the comparison was planned; run the whole command again.";
        if (Builds.OfTool() != experiment.Tool)
        {
            throw new InputException($"The tool has changed {Advice}");
        }

        foreach (string name in names)
        {
            var plugin = workbench.Plugins.FirstOrDefault(entry => entry.Name == name)
                ?? throw new InputException($"The comparison needs the plugin \"{name}\"; give its folder with --plugins.");
            if (Builds.Of(plugin).Build != experiment.BuildOf(name))
            {
                throw new InputException($"The plugin \"{name}\" has changed {Advice}");
            }
        }
    }
}
