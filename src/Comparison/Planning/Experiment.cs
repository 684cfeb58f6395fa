using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SolidTP.Comparison;

/// <summary>What a comparison consists of: problems × solvers × routes × repeats. It is stored as <c>comparison.json</c>.</summary>
/// <param name="Problems">The problems, in the user's order.</param>
/// <param name="Solvers">The solvers' names.</param>
/// <param name="Routes">Chains of transforms; the empty one is the direct route.</param>
/// <param name="Repeats">How often each run is made.</param>
/// <param name="Settings">The limits and options of every run.</param>
/// <param name="Tool">The version and build of the host and its checker.</param>
/// <param name="Plugins">Every plugin that was loaded.</param>
public sealed record Experiment(
    IReadOnlyList<ProblemEntry> Problems,
    IReadOnlyList<string> Solvers,
    IReadOnlyList<IReadOnlyList<string>> Routes,
    int Repeats,
    RunSettings Settings,
    string Tool,
    IReadOnlyList<PluginBuild> Plugins)
{
    [JsonPropertyOrder(-1)]
    public int Format { get; } = StoredJson.Format;

    /// <summary>Why each file of a folder that looked like a problem was left out.</summary>
    public IReadOnlyList<string> Skipped { get => field ?? []; init; }

    /// <summary>Every run, in the order of the results.</summary>
    public IReadOnlyList<Run> ListRuns()
    {
        string settings = JsonSerializer.Serialize(Settings, StoredJson.Line.RunSettings);
        return
        [
            .. from place in Enumerable.Range(0, Problems.Count)
               let problem = Problems[place]
               from solver in Solvers
               from route in Routes
               let builds = string.Join(' ', PluginsBehind(problem, solver, route).Select(plugin => $"{plugin.Name}={plugin.Build}"))
               from repeat in Enumerable.Range(1, Repeats)
               let key = Digest($"{problem.Hash} {problem.Copy} {solver} {string.Join(',', route)} {repeat} {Tool} {builds} {settings}")
               select new Run(key, problem, solver, route, repeat, Group: (place * Repeats) + repeat - 1),
        ];
    }

    /// <summary>A shard's runs. Where there are problems enough, all solvers meet a problem in one shard, and so on one machine.</summary>
    public IReadOnlyList<Run> ListRuns(int shard, int shardCount) => Deal(shardCount)[shard].ToList();

    internal ILookup<int, Run> Deal(int shardCount)
    {
        bool byGroup = Problems.Count * Repeats >= shardCount;
        return ListRuns().Index().ToLookup(run => ((byGroup ? run.Item.Group : run.Index) % shardCount) + 1, run => run.Item);
    }

    internal string? BuildOf(string plugin) => Plugins.FirstOrDefault(build => build.Name == plugin)?.Build;

    // `auto` may choose any solver, and an objective may be made of others, so those depend on every plugin of their kind.
    internal IEnumerable<PluginBuild> PluginsBehind(ProblemEntry problem, string solver, IReadOnlyList<string> route) => Plugins
        .Where(plugin => plugin.Name == solver
            || route.Contains(plugin.Name)
            || (plugin.Kind == "solver" && solver == SolveOptions.Auto)
            || (plugin.Kind == "objective" && problem.ObjectiveName != "cost"))
        .OrderBy(plugin => plugin.Name, StringComparer.Ordinal);

    private static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 12);
}

/// <summary>One problem of a comparison.</summary>
/// <param name="Name">Its path as the user gave it, or its family, size and seed.</param>
/// <param name="Hash">A digest of its content, which names its copy in the results folder.</param>
/// <param name="Copy">How many problems before it have the same content.</param>
/// <param name="Size">The sizes of its axes, as "4x4x3".</param>
/// <param name="Cells">The number of cells.</param>
/// <param name="ObjectiveName">The objective.</param>
/// <param name="Sense">Whether a greater or a smaller value is better.</param>
/// <param name="Family">The family, if it was generated.</param>
/// <param name="Seed">The seed, if it was generated.</param>
public sealed record ProblemEntry(
    string Name, string Hash, int Copy, string Size, int Cells, string ObjectiveName, Sense Sense, string? Family =
        null, int? Seed = null);

/// <summary>The limits and options of a run.</summary>
/// <param name="TimeLimit">In seconds.</param>
/// <param name="Threads">The most threads that a solver may use.</param>
/// <param name="Options">The plugins' options, sorted by name so that their order does not change a key.</param>
/// <param name="MemoryLimit">In bytes; null for most of the memory of whichever machine makes the run.</param>
public sealed record RunSettings(double TimeLimit, int Threads, SortedDictionary<string, string> Options, long? MemoryLimit = null)
{
    internal SolveOptions ToSolveOptions() => new()
    {
        TimeLimit = TimeSpan.FromSeconds(TimeLimit),
        Threads = Threads,
        PluginOptions = Options,
        ConfirmRoute = false,
        Explain = false,
    };
}

/// <summary>A plugin, with its version and a digest of its binaries, as "1.0.0+3f2a…".</summary>
public sealed record PluginBuild(string Name, string Kind, string Build);

/// <summary>One solve that a comparison asks for.</summary>
/// <param name="Key">A digest of everything that the answer depends on.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Solver">The solver.</param>
/// <param name="Via">The route.</param>
/// <param name="Repeat">Which repeat it is, from 1.</param>
/// <param name="Group">The same number for the runs whose times are compared with each other.</param>
public sealed record Run(string Key, ProblemEntry Problem, string Solver, IReadOnlyList<string> Via, int Repeat, int Group);
