namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// The exact search by a general solver, whose cuts make it far stronger than <see cref="BranchAndBound"/>. Such a solver
/// takes 1e-6 for zero, so flow can leak through a link that it calls closed. Only its choice of links is therefore used:
/// the amounts are solved again, the charges come from those, and the plan is optimal only if it then meets the bound.
/// </summary>
internal static class ModelSearch
{
    // Beyond this ratio between two numbers of one kind, a solver's tolerances hide the smaller, and its bound is not trusted.
    private const double WidestRange = 1e6;

    // The accuracy of a general solver's bound, where it has not finished.
    private const double BoundNoise = 1e-7;

    /// <returns>Whether there is no more to do: the optimum is proved, or the time is up.</returns>
    public static bool TryRun(ChargedProblem charged, ScaledCosts costs)
    {
        var (problem, best) = (charged.Problem, charged.Best);
        ChargeModel charges = new(problem, charged.Charges, charged.Bounds);
        if (!charged.Context.OffersModels || charges.UnboundedCell is not null)
        {
            return false;
        }

        var model = charges.Build(problem.WholeAmounts) with { Start = best.Plan is { } start ? charges.ValuesOf(start) : null };
        if (!IsWellScaled(charged, charges, model) || Solve(model, charged.Context) is not { } answer)
        {
            return false;
        }

        var subproblems = charged.NewSubproblems();
        if (answer.Values is { } values)
        {
            HashSet<int> open = [.. charges.Links.Where((_, place) => values[problem.CellCount + place] > 0.5)];
            double value = model.Variables.Select((variable, place) => variable.Cost * values[place]).Sum();
            if (!Meets(best, value) && value < best.Value?.ToDouble() && subproblems.CheapestThrough(open.Contains, costs.Values) is { } plan)
            {
                best.Offer(plan);
            }

            if (answer.Status == Status.Optimal && Meets(best, value))
            {
                best.Prove();
            }
        }

        // A bound above a plan that is in hand is wrong.
        if (answer is { Status: Status.Feasible or Status.Unknown, Bound: { } bound } && double.IsFinite(bound) && bound <= best.Value?.ToDouble())
        {
            best.RaiseBound(Rational.FromDouble(bound - (BoundNoise * Math.Max(1, Math.Abs(bound)))));
        }

        return best.IsProved || subproblems.IsStopped || (answer.Status is Status.Feasible or Status.Unknown && IsNearlyOver(charged.Context));
    }

    private static ModelSolution? Solve(LinearModel model, SolveContext context)
    {
        try
        {
            return (context with { WarmStart = null, Report = null, Trace = null, Threads = Math.Max(1, context.Threads - 1) }).SolveModel(model);
        }
        catch (DeclinedException)
        {
            // A back end for linear programs alone takes no 0-1 variables; the other search uses that same back end.
            return null;
        }
    }

    private static bool IsNearlyOver(SolveContext context) => context.TimeLeft < TimeSpan.FromSeconds(0.05);

    private static bool Meets(Incumbent best, double value) =>
        best.Value?.ToDouble() is { } own && Math.Abs(own - value) <= (best.HasWholeValues ? 0.25 : Tolerance.Relative * Math.Abs(own));

    private static bool IsWellScaled(ChargedProblem charged, ChargeModel charges, LinearModel model)
    {
        var amounts = model.Rows.SelectMany(row => (double[])[row.Min, row.Max]).Concat(charged.Problem.Lower.Values.ToArray());
        double widest = charges.Links.Select(link => charged.Bounds.Links[link]).DefaultIfEmpty().Max();
        double[] prices = [.. model.Variables.Select(variable => Math.Abs(variable.Cost)).Where(cost => cost > 0)];
        return amounts.All(amount => amount == 0 || Math.Abs(amount) * WidestRange >= Math.Max(1, widest))
            && prices.All(price => price * WidestRange >= 1)
            && prices.DefaultIfEmpty().Max() <= WidestRange * WidestRange / 1e3 * prices.DefaultIfEmpty().Min();
    }
}
