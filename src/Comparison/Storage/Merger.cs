namespace SolidTP.Comparison;

/// <summary>Joins the folders of one comparison's shards.</summary>
public static class Merger
{
    /// <summary>The runs that the folders hold between them. A run that is in several counts once.</summary>
    /// <exception cref="InputException">They are not all of the same comparison.</exception>
    public static Findings Read(IReadOnlyList<ResultFolder> folders)
    {
        var experiment = folders[0].ReadExperiment();
        foreach (var folder in folders.Skip(1))
        {
            RequireSame(experiment, folder, folders[0]);
        }

        return ResultFolder.Read(folders, experiment, experiment.ListRuns());
    }

    /// <summary>Copies into a folder whatever it lacks, so that the comparison can be continued there.</summary>
    public static void Copy(Findings merged, IReadOnlyList<ResultFolder> sources, ResultFolder target)
    {
        if (target.HoldsExperiment)
        {
            RequireSame(merged.Experiment, target, sources[0]);
        }

        foreach (string hash in merged.Experiment.Problems.Select(problem => problem.Hash))
        {
            if (sources.FirstOrDefault(source => source.Holds(hash)) is { } holder)
            {
                target.Keep(hash, stream => stream.Write(File.ReadAllBytes(holder.ProblemPath(hash))));
            }
        }

        target.Write(merged.Experiment);
        var lacking = target.Read(merged.Experiment, merged.Runs).Missing.Select(run => run.Key).ToHashSet();
        using var journal = target.OpenJournal();
        journal.Append(merged.Rows.Where(row => lacking.Contains(row.Key)));
    }

    private static void RequireSame(Experiment experiment, ResultFolder folder, ResultFolder first)
    {
        var other = folder.ReadExperiment();
        if (other.ListRuns().Select(run => run.Key).ToHashSet().SetEquals(experiment.ListRuns().Select(run => run.Key)))
        {
            return;
        }

        bool Differ<T>(Func<Experiment, IEnumerable<T>> items) => !items(experiment).ToHashSet().SetEquals(items(other));
        string what = Differ(one => one.Problems.Select(problem => (problem.Hash, problem.Copy))) ? "problems"
            : Differ(one => one.Solvers) ? "solvers"
            : Differ(one => one.Routes.Select(route => string.Join(',', route))) ? "routes"
            : Differ(one => one.Plugins.Select(plugin => plugin.Build).Append(one.Tool)) ? "builds of the tool or its plugins"
            : "repeats, limits or options";
        throw new InputException($"{folder.Location} and {first.Location} hold different comparisons: their {what} differ.");
    }
}
