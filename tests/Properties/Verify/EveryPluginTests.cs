using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using SolidTP.Verification;

namespace SolidTP.Tests;

/// <summary>The laws on every plugin that is found. A new plugin is tested here with no new code.</summary>
[Collection(LawCollection.Name)]
public sealed class EveryPluginTests
{
    private const string Seed = "20260101,7";

    private static readonly Verifier Verifier = new(Product.Workbench);

    // FsCheck calls a test method once for each case, and making a property surveys its plugin.
    private static readonly ConcurrentDictionary<string, Property> Properties = [];

    public static TheoryData<string> FalseTheorems =>
        [.. Product.Workbench.Plugins.Where(entry => !IsSaidToHold(entry)).Select(entry => entry.Name)];

    [Property(MaxTest = 100, Replay = Seed)]
    public Property Transforms_keep_what_they_say() => LawsOfEvery("transform");

    [Property(MaxTest = 100, Replay = Seed)]
    public Property Claims_are_true() => LawsOfEvery("claim");

    [Property(MaxTest = 30, Replay = Seed)]
    public Property Solvers_agree_with_the_reference() => LawsOfEvery("solver");

    [Property(MaxTest = 60, Replay = Seed)]
    public Property Objectives_agree_with_the_enumerator() => LawsOfEvery("objective");

    [Theory]
    [MemberData(nameof(FalseTheorems))]
    public void A_false_theorem_gets_a_tiny_counterexample_that_replays_from_its_file(string name)
    {
        var result = Verifier.Verify(name);

        Assert.True(result.IsAsExpected, result.ToString());
        Assert.InRange(result.Counterexample.CellCount, 1, result.Kind == "claim" ? 12 : 8);
        Assert.True(result.Kind == "claim" || Counterexamples.Numbers(result.Counterexample).Max(Math.Abs) <= 10);
        Assert.All(Counterexamples.Numbers(result.Counterexample), number => Assert.True(double.IsInteger(number)));
        Counterexamples.AssertReplays(Verifier, result);
    }

    [Fact]
    public void The_property_of_a_false_theorem_fails() =>
        Assert.Contains(
            "has no image",
            Assert
                .ThrowsAny<Exception>(() =>
                    Verifier.Property("split-rims-as-printed").Check(Config.QuickThrowOnFailure.WithReplay(3, 5)))
                .Message,
            StringComparison.Ordinal);

    private static bool IsSaidToHold(PluginEntry entry) =>
        entry.Plugin is not (ITransform { Expected: Verdict.Refuted } or IClaim { Expected: Verdict.Refuted });

    private static Property LawsOfEvery(string kind) =>
        Product.Workbench.Plugins.Where(entry => entry.Kind == kind && IsSaidToHold(entry))
            .Select(entry => Properties.GetOrAdd(entry.Name, Verifier.Property))
            .Aggregate((all, next) => all.And(next));
}
