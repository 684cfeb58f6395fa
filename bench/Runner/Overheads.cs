namespace SolidTP.Bench;

/// <summary>Measures what lies round a solve: starting, reading and memory.</summary>
internal sealed class Overheads(Rig rig)
{
    private const string StartUp = "start-up";
    private const string LargeFile = "large-file";
    private const int Starts = 15;
    private const int Reads = 3;
    private const double MostStartRatio = 6;
    private const double MostMegabytes = 500;

    public static string[] Names { get; } = [StartUp, LargeFile];

    public void Print(string[] chosen)
    {
        if (chosen.Intersect(Names).Any())
        {
            Console.WriteLine("\n| row | measure | solidtp | yardstick | target |\n|---|---|---|---|---|");
        }

        if (chosen.Contains(StartUp))
        {
            PrintStartUp();
        }

        if (chosen.Contains(LargeFile))
        {
            PrintLargeFile();
        }
    }

    private void PrintStartUp()
    {
        string empty = rig.Publish(Path.Combine("bench", "Empty"), "SolidTP.Empty");
        string[] solve = ["solve", Path.Combine(Rig.Repository, "examples", "laptops.json")];
        var pairs = Enumerable.Range(0, Starts)
            .Select(_ => (Ours: Shell.Run(rig.Tool, solve).Required("solve the example").Seconds, Empty: Shell.Run(empty, []).Seconds))
            .ToList();
        double ours = Median(pairs.Select(pair => pair.Ours));
        double bare = Median(pairs.Select(pair => pair.Empty));
        Console.WriteLine($"| `{StartUp}` | `solve examples/laptops.json`, whole process | {RaceTable.Seconds(ours)}, {ours / bare:F1}× "
            + $"| empty .NET program: {RaceTable.Seconds(bare)} "
            + $"| at most {MostStartRatio}×, {RaceTable.Verdict(ours <= MostStartRatio * bare)} |");
    }

    private void PrintLargeFile()
    {
        string file = rig.Generate("geometric", "3000x3000");
        double read = Median(Enumerable.Range(0, Reads).Select(_ => rig.Solve(file, "auto", relaxed: false, limit: 60).ReadSeconds));
        string comparison = "LEMON is absent | no slower, not judged";
        if (rig.Lemon.IsPresent)
        {
            double lemon = Median(Enumerable.Range(0, Reads).Select(_ => rig.Solve(file, Lemon.Name, relaxed: false, limit: 60).Seconds));
            comparison = $"LEMON's solve: {RaceTable.Seconds(lemon)} | no slower, {RaceTable.Verdict(read <= lemon)}";
        }

        Console.WriteLine($"| `{LargeFile}` | reading geometric 3000×3000 from JSON | {RaceTable.Seconds(read)} | {comparison} |");
        var whole = Shell.Run(rig.Tool, ["solve", file, "--out", rig.PathOf("result.json")], watchMemory: true)
            .Required("solve the large file");
        double megabytes = whole.PeakBytes / 1e6;
        Console.WriteLine($"| `{LargeFile}` | peak memory, from that file to a result file | {megabytes:F0} MB | "
            + $"| under {MostMegabytes} MB, {RaceTable.Verdict(megabytes < MostMegabytes)} |");
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
