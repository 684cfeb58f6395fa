using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>The value of an example and, for two criteria, its efficient pairs.</summary>
internal sealed record Figures(Rational Value, params IReadOnlyList<(Rational First, Rational Second)> Front)
{
    public static Figures? Of(Result result) => result is { Status: Status.Optimal or Status.Feasible, Value: { } value }
        ? new Figures(value, [.. result.Front.Select(point => (point.Values[0], point.Values[1]))])
        : null;

    public bool Match(Figures? other) => other is not null && Value == other.Value && Front.SequenceEqual(other.Front);

    /// <summary>The pairs, and the value too unless it is merely the first of their numbers.</summary>
    public override string ToString()
    {
        string pairs = string.Join(' ', Front.Select(pair => $"({Numbers.Show(pair.First)}, {Numbers.Show(pair.Second)})"));
        return Front.Count == 0 ? Numbers.Show(Value) : Front[0].First == Value ? pairs : $"{pairs}; {Numbers.Show(Value)}";
    }
}

/// <summary>A worked example of a paper. Nothing here is ever shown as a computed figure.</summary>
/// <param name="Name">Its problem file in <c>examples</c>, which ships inside the tool.</param>
/// <param name="Printed">What the paper prints.</param>
/// <param name="Erratum">Where that is known to be wrong: the figures that the reason explains, and the reason.</param>
internal sealed record PaperExample(string Name, Figures Printed, (Figures Right, string Reason)? Erratum = null)
{
    public static IReadOnlyList<PaperExample> All { get; } =
    [
        new("delhi-pds", new(85), (new(87), "The paper's own plan (its table 4) is optimal, but at the printed prices it costs 87.")),
        new("laptops", new(141)),
        new("laptops-impaired", new(151)),
        new("laptops-enhanced", new(143)),
        new("dead-mileage-1", new(78)),
        new("dead-mileage-1-flow", new(78)),
        new("dead-mileage-2", new(29)),
        new("dead-mileage-2-flow", new(31)),
        new("two-stage", new(58, (40, 19), (38, 20), (26, 38), (23, 40))),
        new(
            "time-cost",
            new(250, (250, 8), (254, 5), (285, 4)),
            (new(244, (244, 8), (254, 5), (285, 4)), "The plan that the thesis gives for its first pair costs 244.")),
        new(
            "fixed-charge-quadratic",
            new(332912, (332912, 8), (346940, 7), (349143, 6)),
            (new(332912, (332912, 8), (346940, 7), (355060, 6)),
                "349143 = 633·551 + 360 is the value of the paper's starting plan, and no plan with those sums finishes by time 6.")),
    ];

    public Problem Read()
    {
        string resource = $"examples/{Name}.json";
        using var stream = typeof(PaperExample).Assembly.GetManifestResourceStream(resource)
            ?? throw new InvalidOperationException($"The tool was built without {resource}.");
        byte[] text = new byte[stream.Length];
        stream.ReadExactly(text);
        return ProblemJson.Parse(text, resource);
    }
}
