using System.ComponentModel;
using SolidTP.Hosting;

namespace SolidTP.Bench;

/// <summary>LEMON's network simplex, through the driver in lemon.cpp, which is compiled on first use.</summary>
internal sealed class Lemon(string folder)
{
    public const string Name = "LEMON";

    private readonly string _driver = Shell.Executable(folder, "lemon");

    /// <summary>Why LEMON could not be measured; null if it could, or was not needed.</summary>
    public string? Absence { get; private set; }

    public bool IsPresent => Absence is null && (File.Exists(_driver) || Compile());

    /// <summary>Solves a two-axis problem whose two margins are equalities.</summary>
    public Finished Solve(string problemFile, double patience)
    {
        string input = Path.ChangeExtension(problemFile, "lemon");
        if (!File.Exists(input))
        {
            Write(ProblemFile.Read(problemFile), input);
        }

        return Shell.Run(_driver, [input], patience);
    }

    private static void Write(Problem problem, string path)
    {
        using var writer = new BinaryWriter(File.Create(path));
        writer.Write(problem.Axes[0].Size);
        writer.Write(problem.Axes[1].Size);
        for (int row = 0; row < problem.RowCount; row++)
        {
            writer.Write(checked((int)problem.LimitsOf(row).Min));
        }

        foreach (double cost in problem.Cost.Expand(problem.CellCount).Span)
        {
            writer.Write(checked((int)cost));
        }
    }

    private bool Compile()
    {
        string compiler = Environment.GetEnvironmentVariable("CXX") ?? "c++";
        string source = Path.Combine(Rig.Repository, "bench", "Runner", "lemon.cpp");
        string? fault;
        try
        {
            var compiled = Shell.Run(compiler, ["-O3", "-march=native", "-DNDEBUG", source, "-o", _driver]);
            fault = compiled.ExitCode == 0 ? null : compiled.Error.Split('\n')[0];
        }
        catch (Win32Exception)
        {
            fault = $"{compiler} was not found";
        }

        Absence = fault is null ? null : $"LEMON is absent: it needs a C++ compiler and LEMON's headers (liblemon-dev on Debian). {fault}";
        return fault is null;
    }
}
