using System.Runtime.InteropServices;

namespace SolidTP.Comparison;

/// <summary>Where a run was made.</summary>
/// <param name="Name">The host's name.</param>
/// <param name="System">The operating system.</param>
/// <param name="Processor">The processor's model, or failing that its architecture.</param>
/// <param name="Processors">The number of processors that the run could use.</param>
/// <param name="Memory">In bytes.</param>
/// <param name="Runtime">The version of .NET.</param>
public sealed record Machine(string Name, string System, string Processor, int Processors, long Memory, string Runtime)
{
    internal static Machine This => field ??= new(
        Environment.MachineName,
        RuntimeInformation.OSDescription,
        ProcessorModel() ?? RuntimeInformation.ProcessArchitecture.ToString(),
        Environment.ProcessorCount,
        GC.GetGCMemoryInfo().TotalAvailableMemoryBytes,
        RuntimeInformation.FrameworkDescription);

    public override string ToString() => $"{Name}: {Processor}, {Processors} processors, {Words.Of(Memory)}, {System}, {Runtime}";

    private static string? ProcessorModel() => File.Exists("/proc/cpuinfo")
        ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            ?.Split(':', 2)[^1].Trim()
        : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");
}
