using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SolidTP.Tests;

/// <summary>Solvers that do something to their process, and then let the host solve.</summary>
public abstract class WatchedSolver(string name) : ISolver
{
    public string Name => name;

    public string Description => "A solver that lets a test watch or strain its process.";

    public virtual IReadOnlyList<PluginOption> Options => [];

    public Acceptance Accepts(Problem problem) => Acceptance.Yes;

    public int Preference(Problem problem) => -1;

    public Solution Solve(Problem problem, SolveContext context)
    {
        Act(problem, context);
        return context.Solve(problem, "haley");
    }

    protected abstract void Act(Problem problem, SolveContext context);
}

/// <summary>
/// Adds each problem's name to the file "diary" in a folder. While "hold-NAME" is there it waits, with its process's number in "held".
/// </summary>
public sealed class Diarist() : WatchedSolver("diarist")
{
    private static readonly PluginOption Folder = new("diary", "The folder.", ".");

    public override IReadOnlyList<PluginOption> Options => [Folder];

    protected override void Act(Problem problem, SolveContext context)
    {
        string PathOf(string file) => Path.Combine(context.Option(Folder), file);
        File.AppendAllLines(PathOf("diary"), [problem.Name]);
        if (File.Exists(PathOf($"hold-{problem.Name}")))
        {
            File.WriteAllText(PathOf("holding"), $"{Environment.ProcessId}");
            File.Move(PathOf("holding"), PathOf("held"), overwrite: true);
            SpinWait.SpinUntil(() =>
            {
                Thread.Sleep(50);
                return !File.Exists(PathOf($"hold-{problem.Name}"));
            });
        }
    }
}

/// <summary>Fills 600 MiB that the garbage collector knows nothing of, and keeps it.</summary>
public sealed class HoardsNative() : WatchedSolver("hoards-native")
{
    protected override void Act(Problem problem, SolveContext context)
    {
        byte[] block = new byte[1 << 20];
        for (int count = 0; count < 600; count++)
        {
            Marshal.Copy(block, 0, Marshal.AllocHGlobal(block.Length), block.Length);
        }

        context.Cancellation.WaitHandle.WaitOne();
    }
}

public sealed class HoardsManaged() : WatchedSolver("hoards-managed")
{
    protected override void Act(Problem problem, SolveContext context) => GC.KeepAlive(new byte[600 << 20]);
}

/// <summary>Stops its whole process, the host's own timer included. Unix only.</summary>
public sealed class Freezes() : WatchedSolver("freezes")
{
    protected override void Act(Problem problem, SolveContext context)
    {
        using var stop = Process.Start("/bin/sh", ["-c", $"kill -STOP {Environment.ProcessId}"]);
        stop.WaitForExit();
    }
}

/// <summary>Starts another program, and crashes while that runs. Unix only.</summary>
public sealed class Strands() : WatchedSolver("strands")
{
    protected override void Act(Problem problem, SolveContext context) =>
        Environment.FailFast($"Started #{Process.Start("sleep", "600").Id}#.");
}

/// <summary>Prints the names of the assemblies in its process.</summary>
public sealed class ListsAssemblies() : WatchedSolver("lists-assemblies")
{
    protected override void Act(Problem problem, SolveContext context) =>
        Console.Error.WriteLine(string.Join(' ', AssemblyLoadContext.Default.Assemblies.Select(assembly => assembly.GetName().Name)));
}
