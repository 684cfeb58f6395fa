using SolidTP;

namespace PluginNamespace;

/// <summary>
/// More room never costs more: raising every rim's max by 1 does not raise the least cost. Raise each min as well, and
/// `verify` refutes it.
/// </summary>
public sealed class TemplateClaim : IClaim
{
    public string Name => "template-name";

    public string Description => "Raising every rim's max by 1 never raises the least cost.";

    public Acceptance Accepts(Problem problem) =>
        problem is { IsLinear: true, Sense: Sense.Min } ? Acceptance.Yes : Acceptance.No("it speaks of the least cost");

    public string? Refute(Problem problem, SolveContext context)
    {
        var roomier = problem with
        {
            Margins = [.. problem.Margins.Select(margin => new Margin(margin.By, margin.Min, margin.Max.Map(max => max + 1)))],
        };
        if (context.Solve(problem) is not { Status: Status.Optimal, Value: { } before })
        {
            return null;
        }

        return context.Solve(roomier) switch
        {
            { Status: Status.Infeasible } => $"The least cost is {before}, and with more room there is no plan.",
            { Status: Status.Optimal, Value: { } after } when after > before && !Tolerance.Agree(after, before) =>
                $"The least cost is {before}, and with more room it is {after}.",
            _ => null,
        };
    }
}
