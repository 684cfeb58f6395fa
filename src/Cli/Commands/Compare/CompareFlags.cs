using System.CommandLine;
using System.Globalization;
using SolidTP.Comparison;
using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>The arguments that say what a comparison consists of.</summary>
internal sealed class CompareFlags
{
    private const double UsualSeconds = 60;
    private const long LeastMemory = 128L << 20;
    private const int MostSeeds = 100_000;

    private readonly Argument<string[]> _paths = new("FILE")
    {
        Arity = ArgumentArity.ZeroOrMore,
        DefaultValueFactory = _ => [],
        Description = "Problem files, or folders of them.",
    };

    private readonly Option<string[]> _generate =
        new("--generate") { HelpName = "FAMILY:SIZE,…", Description = "Random problems, as classic:50x50,100x100; repeatable." };
    private readonly Option<string> _seeds =
        new("--seeds") { HelpName = "A..B", Description = "The seeds of each generated size. Default: 1." };
    private readonly Option<string> _solvers =
        new("--solvers") { HelpName = "S,S…", Description = "The solvers; `auto` may be one. Default: all." };
    private readonly Option<string[]> _via =
        new("--via") { HelpName = "T,T…", Description = "A route through transforms, beside the direct one; repeatable." };
    private readonly Option<string> _repeats =
        new("--repeats") { HelpName = "N", Description = "How often to make each run. Default: 1." };
    private readonly Option<string> _objective =
        new("--objective") { HelpName = "O", Description = "The objective, in place of each problem's." };
    private readonly Option<bool> _relax = new("--relax") { Arity = ArgumentArity.Zero, Description = "Allow fractional amounts." };
    private readonly Option<string> _timeLimit =
        new("--time-limit") { HelpName = "SECONDS", Description = "For each run. Default: 60." };
    private readonly Option<string> _memoryLimit =
        new("--memory-limit") { HelpName = "SIZE", Description = "For each run, as 500M or 4G. Default: 3/4 of the machine's." };
    private readonly Option<string> _threads = new("--threads") { HelpName = "N", Description = "For each run. Default: 1." };
    private readonly Option<string[]> _settings =
        new("--option") { HelpName = "NAME=VALUE", Description = "Set a plugin's option; repeatable." };

    public CompareFlags(Command command)
    {
        command.Arguments.Add(_paths);
        Array.ForEach<Option>([_generate, _seeds, _solvers, _via, _repeats, _objective, _relax], command.Options.Add);
        Array.ForEach<Option>([_timeLimit, _memoryLimit, _threads, _settings], command.Options.Add);
    }

    public bool NamesProblems(Session session) => session.Get(_paths).Length > 0 || session.Get(_generate) is [_, ..];

    public bool NamesSolvers(Session session) => session.Get(_solvers) is not null;

    /// <summary>Whether any flag says how problems are to be run.</summary>
    public bool SetsRuns(Session session) =>
        session.Get(_relax)
        || Array.Exists([_via, _settings], option => session.Get(option) is [_, ..])
        || Array.Exists(
            [_seeds, _solvers, _repeats, _objective, _timeLimit, _memoryLimit, _threads],
            option => session.Get(option) is not null);

    /// <summary>Checks the flags now. The function that it returns reads the problems, and copies them into a folder.</summary>
    public Func<ResultFolder, Experiment> Read(Session session)
    {
        var workbench = session.Workbench;
        string[] solvers = session.Get(_solvers) is { } named
            ? [.. Values.List(named).Distinct()]
            : [.. workbench.Plugins.Where(entry => entry.Kind == "solver").Select(entry => entry.Name).Order(StringComparer.Ordinal)];
        string[][] routes = [[], .. (session.Get(_via) ?? []).Select(Values.List).DistinctBy(route => string.Join(',', route))];
        int repeats = Values.Count(_repeats.Name, session.Get(_repeats)) ?? 1;
        var settings = new RunSettings(
            Values.Seconds(_timeLimit.Name, session.Get(_timeLimit))?.TotalSeconds ?? UsualSeconds,
            Values.Count(_threads.Name, session.Get(_threads)) ?? 1,
            new(Values.Settings(_settings.Name, session.Get(_settings)), StringComparer.Ordinal),
            Bytes(session.Get(_memoryLimit)));
        Planner.RequireKnown(workbench, solvers, routes.SelectMany(route => route), settings);
        string? objective = session.Get(_objective) is { } name ? workbench.Find<IObjective>(name).Name : null;
        var generated = ReadGenerated(session);
        return folder =>
        {
            var planner = new Planner(workbench, folder, session.ReadProblem, problem => problem with
            {
                Objective = objective ?? problem.Objective,
                WholeAmounts = problem.WholeAmounts && !session.Get(_relax),
            });
            Array.ForEach(session.Get(_paths), planner.AddPath);
            generated.ForEach(problem => planner.AddGenerated(problem.Family, problem.Sizes, problem.Seed));
            return planner.Finish(solvers, routes, repeats, settings);
        };
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static long? Bytes(string? text)
    {
        if (text is null)
        {
            return null;
        }

        string size = text.ToUpperInvariant().Replace("IB", "", StringComparison.Ordinal).TrimEnd('B');
        double unit = size.EndsWith('T') ? 1L << 40 : size.EndsWith('G') ? 1L << 30 : 1L << 20;
        string digits = size is [.. var number, 'M' or 'G' or 'T'] ? number : size;
        bool isNumber = double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double count);
        return isNumber && count * unit is >= LeastMemory and <= 1L << 44
            ? (long)(count * unit)
            : throw new InputException($"--memory-limit: found \"{text}\"; a size from 128M to 16T is needed, such as 500M or 4G.");
    }

    private static IEnumerable<int> Seeds(string text) => Values.List(text).SelectMany(range =>
        range.Split("..") is { Length: <= 2 } ends && Whole(ends[0]) is { } first
        && Whole(ends[^1]) - first is >= 0 and < MostSeeds and var span
            ? Enumerable.Range(first, span + 1)
            : throw new InputException(
                $"--seeds: found \"{text}\"; whole numbers or rising ranges are needed, such as 1..5 or 1,4,9."));

    private List<Generated> ReadGenerated(Session session)
    {
        string[] families = session.Get(_generate) ?? [];
        int[] seeds = families.Length > 0 || session.Get(_seeds) is null
            ? [.. Seeds(session.Get(_seeds) ?? "1")]
            : throw new InputException("--seeds needs --generate.");
        List<Generated> problems = [];
        foreach (string text in families)
        {
            var malformed = new InputException(
                $"--generate: found \"{text}\"; FAMILY:SIZE,SIZE… is needed, such as classic:50x50,100x100.");
            string[] parts = text.Split(':') is [_, _] both ? both : throw malformed;
            foreach (string size in Values.List(parts[1]))
            {
                int[] sizes = Array.ConvertAll(
                    size.Split('x', 'X', '×'),
                    part => Whole(part) is >= 1 and var length ? length : throw malformed);
                problems.AddRange(seeds.Select(seed => new Generated(parts[0], sizes, seed)));
            }
        }

        return problems;
    }

    private sealed record Generated(string Family, int[] Sizes, int Seed);
}
