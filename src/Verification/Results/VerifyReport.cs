namespace SolidTP.Verification;

/// <summary>The results of one run, or of one shard of it.</summary>
/// <param name="Results">One for each plugin.</param>
public sealed record VerifyReport(IReadOnlyList<VerifyResult> Results)
{
    /// <summary>The part of the cases that it covers; null for all.</summary>
    public VerifyShard? Shard { get; init; }

    /// <summary>The number of cases that was asked for, if one was. Shards that differ in it do not fit together.</summary>
    public long? CasesAskedFor { get; init; }

    /// <summary>Whether every verdict is the one that its plugin declares.</summary>
    public bool IsAsExpected => Results.All(result => result.IsAsExpected);

    /// <summary>Joins the shards of a run, given in any order, into exactly the report that the run gives in one piece.</summary>
    /// <exception cref="InputException">A shard is missing, repeated or unfinished, or they are not of the same run.</exception>
    public static VerifyReport Merge(IEnumerable<VerifyReport> shards)
    {
        VerifyReport[] parts = [.. shards.OrderBy(part => part.Shard?.Number)];
        if (parts is [{ Shard: null } whole])
        {
            return whole;
        }

        if (Misfit(parts) is { } fault)
        {
            throw new InputException($"These results cannot be merged: {fault}.");
        }

        var results = parts[0]
            .Results.Select((_, place) => parts.Select(part => part.Results[place]).Aggregate((sum, next) => sum.Then(next)));
        return new VerifyReport([.. results]) { CasesAskedFor = parts[0].CasesAskedFor };
    }

    private static string? Misfit(VerifyReport[] parts)
    {
        if (parts is not [{ Shard.Count: var count } first, ..])
        {
            return parts.Length == 0 ? "there are none" : "one of them is a whole run, not a shard";
        }

        static (string, CaseMode, long, string?, string) Settings(VerifyResult result) =>
            (result.Name, result.Mode, result.Seed, result.Solver, string.Join('\n', result.Coverage));

        bool IsAlien(VerifyReport part) =>
            part.Shard!.Count != count
            || part.CasesAskedFor != first.CasesAskedFor
            || !part.Results.Select(Settings).SequenceEqual(first.Results.Select(Settings));

        int[] missing = [.. Enumerable.Range(1, count).Except(parts.Select(part => part.Shard!.Number)).Take(10)];
        return parts.FirstOrDefault(IsAlien) is { Shard: { } alien }
                ? $"shard {alien.Number}/{alien.Count} is of a run with other plugins or options"
            : missing.Length > 0 ? $"of {count} shards, these are missing: {string.Join(", ", missing)}"
            : parts.Length > count ? "a shard is given twice"
            : parts.FirstOrDefault(part => part.Results.Any(result => result.Stopped)) is { Shard: { } stopped }
                ? $"shard {stopped.Number}/{count} was stopped before its end"
            : null;
    }
}
