using System.Runtime.Intrinsics.X86;

namespace SolidTP.Tests;

/// <summary>The network simplex uses vectors as wide as the processor has.</summary>
public sealed class VectorTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("decimals", "230x217")]
    [InlineData("sparse", "450x461")]
    public void The_width_of_the_vectors_does_not_change_the_plan(string family, string size)
    {
        string[] solve = ["solve", Generate(family, size), "--json"];
        string plan = Tool.Run(solve).Expect(0).Json.Text("plan");

        Assert.Equal(plan, Tool.RunWith("DOTNET_EnableAVX2", "0", solve).Expect(0).Json.Text("plan"));
        Assert.Equal(plan, Tool.RunWith("DOTNET_MaxVectorTBitWidth", "512", solve).Expect(0).Json.Text("plan"));
    }

    // One vector operation that the publisher cannot compile leaves its whole loop unoptimised, and no answer shows that.
    [SkippableTheory]
    [InlineData("clouds", "230x217")]
    [InlineData("sparse", "450x461")]
    [InlineData("depots", "7x900")]
    public void The_published_simplex_needs_no_compiling_when_it_starts(string family, string size)
    {
        Skip.IfNot(Avx2.IsSupported && Tool.IsPublished, "It needs the published command, and AVX2.");
        string listing = _scratch.PathOf("compiled.txt");
        string[] solve = ["solve", Generate(family, size)];

        Tool.RunWith(new() { ["DOTNET_JitStdOutFile"] = listing, ["DOTNET_JitDisasmSummary"] = "1" }, solve).Expect(0);

        string[] unoptimised = Array.FindAll(File.ReadAllLines(listing), line => line.Contains("[Tier0"));
        Assert.NotEmpty(unoptimised);
        Assert.DoesNotContain(unoptimised, line => line.Contains("SolidTP.Plugins.Network") || line.Contains("Numerics.Vector:"));
    }

    private string Generate(string family, string size)
    {
        string file = _scratch.PathOf("problem.json");
        Tool.Run("generate", family, "--size", size, "--out", file).Expect(0);
        return file;
    }
}
