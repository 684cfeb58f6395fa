namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// The exact search by a general solver, whose cuts make it far stronger than <see cref="BranchAndBound"/>. Such a solver
/// takes 1e-6 for zero, so flow can leak through a link that it calls closed. Only its choice of links is therefore used:
/// the amounts are solved again, the charges come from those, and the plan is optimal only if it then meets the bound.
/// </summary>
internal static class ModelSearch
{
    // Beyond these ratios a solver's tolerances hide the smaller number, and its bound is not trusted.
    private const double WidestAmounts = 1e6;
    private const double WidestPrices = 1e9;
    private const double LeastPrice = 1e-6;

    // The relative accuracy of a general solver's values and bounds.
    private const double Noise = 1e-7;

    /// <returns>Whether there is no more to do: the optimum is proved, or the time is up.</returns>
    public static bool TryRun(ChargedProblem charged, ScaledCosts costs)
    {
        var (problem, best) = (charged.Problem, charged.Best);
        ChargeModel charges = new(problem, charged.Charges, charged.Bounds);
        if (!charged.Context.OffersModels || charged.Context.IsStopped || charges.UnboundedCell is not null)
        {
            return false;
        }

        var model = charges.Build() with { Start = best.Plan is { } start ? charges.ValuesOf(start) : null };
        if (!IsWellScaled(charged, charges, model) || Solve(model, charged.Context) is not { } answer)
        {
            return false;
        }

        if (answer.Values is { } values)
        {
            double value = model.Variables.Select((variable, place) => variable.Cost * values[place]).Sum();
            HashSet<int> open = [.. charges.Links.Where((_, place) => values[problem.CellCount + place] > 0.5)];
            if (value < best.Value?.ToDouble() && charged.NewSubproblems().CheapestThrough(open.Contains, costs.Values) is { } plan)
            {
                best.Offer(plan);
            }

            if (answer.Status == Status.Optimal && best.Value is { } own && Meets(own, value, best.HasWholeValues))
            {
                best.RaiseBound(own);
            }
        }

        // A bound above a plan that is in hand is wrong.
        if (answer is { Status: Status.Feasible or Status.Unknown, Bound: > double.NegativeInfinity and { } bound }
            && bound <= best.Value?.ToDouble())
        {
            best.RaiseBound(Rational.FromDouble(bound - (Noise * Math.Max(1, Math.Abs(bound)))));
        }

        return best.IsProved || charged.Context.IsStopped;
    }

    private static ModelSolution? Solve(LinearModel model, SolveContext context)
    {
        try
        {
            // One thread is the local search's.
            int threads = Math.Max(1, context.Threads - 1);
            return (context with { WarmStart = null, Report = null, Trace = null, Threads = threads }).SolveModel(model);
        }
        catch (DeclinedException)
        {
            // A back end for linear programs alone takes no 0-1 variables; the other search uses that same back end.
            return null;
        }
    }

    private static bool Meets(Rational own, double claimed, bool hasWholeValues)
    {
        double difference = Math.Abs(own.ToDouble() - claimed);
        return (!own.IsWhole || difference <= 0.25) && (hasWholeValues || difference <= Noise * Math.Abs(claimed));
    }

    private static bool IsWellScaled(ChargedProblem charged, ChargeModel charges, LinearModel model)
    {
        double widest = charges.Links.Select(link => charged.Bounds.Links[link]).Append(1).Max();
        double LeastOf(IEnumerable<double> numbers) => numbers.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min();
        double leastAmount = LeastOf([
            .. model.Rows.SelectMany(row => (double[])[row.Min, row.Max]),
            .. model.Variables.SelectMany(variable => (double[])[variable.Lower, variable.Upper]).Take(2 * charged.Problem.CellCount),
        ]);
        double leastPrice = LeastOf(model.Variables.Select(variable => variable.Cost));
        return widest <= WidestAmounts * leastAmount
            && leastPrice >= LeastPrice
            && model.Variables.All(variable => Math.Abs(variable.Cost) <= WidestPrices * leastPrice);
    }
}
