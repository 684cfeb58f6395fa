namespace SolidTP.Plugins.Transforms;

/// <summary>The statement that allowing fractions does not change the optimum.</summary>
internal static class Integrality
{
    public static Acceptance Accepts(Problem problem, int axes) =>
        Needs.Axes(problem, axes)
        ?? Needs.That(problem.IsLinear, "it is about the linear cost")
        ?? Needs.NoSideRows(problem)
        ?? Needs.That(
            problem.Lower.IsWhole
                && problem.Upper.IsWhole
                && problem.Margins.All(margin => margin.Min.IsWhole && margin.Max.IsWhole),
            "it needs whole rims and cell bounds")
        ?? Acceptance.Yes;

    public static string? Refute(Problem problem, SolveContext context)
    {
        var whole = context.Settle(problem with { WholeAmounts = true });
        var relaxed = context.Settle(problem with { WholeAmounts = false });
        bool agree =
            whole.Status == relaxed.Status
            && (whole.Status != Status.Optimal || Tolerance.Agree(whole.Value!.Value, relaxed.Value!.Value, scale: 1));
        return agree ? null : $"In whole amounts {Describe(whole)}; with fractions {Describe(relaxed)}.";
    }

    private static string Describe(Solution solution) =>
        solution.Status switch
        {
            Status.Optimal => $"the optimum is {solution.Value!.Value.ToDecimalString()}",
            Status.Infeasible => "there is no plan",
            _ => "it is unbounded",
        };
}
