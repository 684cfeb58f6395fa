namespace SolidTP.Plugins.Transforms;

/// <summary>
/// The three-index papers ask for whole amounts and solve the linear relaxation, which takes this for granted.
/// </summary>
public sealed class RelaxationIsIntegral : IClaim, IProblemSource
{
    public string Name => "relaxation-is-integral";

    public string Description => "With three axes and whole data, the linear optimum is the whole-number one.";

    public Verdict Expected => Verdict.Refuted;

    public Acceptance Accepts(Problem problem) => Integrality.Accepts(problem, axes: 3);

    public string? Refute(Problem problem, SolveContext context) => Integrality.Refute(problem, context);

    // A few units spread over the array leave the least room to round a fractional plan.
    public Problem Draw(Random random)
    {
        var frame = Draws.Bar(random, 2);
        var problem = Draws.WithSumsOf(frame, Needs.Axial, Table.From(frame.CellCount, _ => random.Next(3) / 2));
        return problem with { Cost = Draws.Numbers(random, frame.CellCount, 0, 9) };
    }
}
