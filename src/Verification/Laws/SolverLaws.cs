namespace SolidTP.Verification;

/// <summary>A solver's answers pass the checker, fit the reference's, and do not depend on how the problem is written.</summary>
internal static class SolverLaws
{
    private const int CostFactor = 3;

    public static Status Check(Trial trial, Problem problem)
    {
        trial.RequireAccepted(trial.ObjectiveOf(problem), problem);
        var answer = trial.Answer(problem);
        if (answer.Certificate is { Kind: CertificateKind.Farkas } proof && proof.Multipliers.All(price => price.Sign == 0))
        {
            throw new DeclinedException("its limits cross, which the host sees without asking a solver");
        }

        var truth = trial.Ask(problem);
        if (!Comparison.Fits(problem, answer, truth))
        {
            string both = $"It answers {answer.Describe()}; {trial.Reference} answers {truth.Describe()}.";
            throw Comparison.Disproves(problem, answer, truth)
                ? new NoReferenceException(both, isFault: true)
                : new BreachException(Law.Agrees, both, restsOnSolver: true);
        }

        if (answer.IsSettled())
        {
            CheckVariants(trial, problem, answer);
        }

        return answer.Status == Status.Unknown ? throw new DeclinedException("it gave no plan and no proof") : truth.Status;
    }

    private static void CheckVariants(Trial trial, Problem problem, Solution answer)
    {
        var random = Chance.StreamOf(problem);
        double scale = CostFactor * Comparison.ScaleOf(problem, answer.Plan);
        void Compare(string law, string change, Problem variant, Solution expected, object? warmStart = null)
        {
            var other = TryAnswer(trial, variant, change, warmStart);
            if (other is not null && other.IsSettled() && !Comparison.AreSame(other, expected, scale))
            {
                throw new BreachException(
                    law,
                    $"With {change} it answers {other.Describe()}, where {expected.Describe()} is right.");
            }
        }

        // Other objectives may give each axis a role, and need not be proportional to the costs.
        int[] axes = [.. Enumerable.Range(0, problem.Axes.Count)];
        int[] order = problem.IsLinear ? random.Shuffled(axes) : axes;
        int[][] labels = [.. problem.AllLabels().Select(random.Shuffled)];
        string shuffle = string.Join(
            " by ",
            order.Select(axis =>
                $"{problem.Axes[axis].Name} {string.Join(',', labels[axis].Select(label => problem.Axes[axis][label]))}"));
        Compare(Law.Permuted, $"the order {shuffle}", problem.Select(order, labels), answer);
        if (!problem.IsLinear || Scaled(problem) is not { } scaled)
        {
            return;
        }

        Compare(Law.Scaled, $"every cost times {CostFactor}", scaled, answer with { Value = answer.Value * CostFactor });
        if (answer is { WarmStart: { } warmStart, Plan.Cells.Length: > 0 })
        {
            int closed = answer.Plan.Cells[random.Next(answer.Plan.Cells.Length)];
            var tighter = problem with
            {
                Upper = Table.From(problem.CellCount, cell => cell == closed ? problem.Lower[cell] : problem.Upper[cell]),
            };
            string change = $"{problem.DescribeCell(closed)} held at its lower bound";
            if (TryAnswer(trial, tighter, change, warmStart: null) is { } cold && cold.IsSettled())
            {
                Compare(Law.Warm, $"{change} and a warm start", tighter, cold, warmStart);
            }
        }
    }

    // Null where a double cannot hold a scaled cost exactly.
    private static Problem? Scaled(Problem problem)
    {
        var scaled = problem.Cost.Map(cost => double.IsFinite(cost) ? (Rational.FromDouble(cost) * CostFactor).ToDouble() : cost);
        return scaled.Values.ToArray().Any(cost => double.IsFinite(cost) && Math.Abs(cost) > 1e15)
            ? null
            : problem with
            {
                Cost = scaled,
            };
    }

    private static Solution? TryAnswer(Trial trial, Problem variant, string change, object? warmStart)
    {
        try
        {
            return trial.Answer(variant, warmStart);
        }
        catch (DeclinedException)
        {
            return null;
        }
        catch (BreachException breach)
        {
            throw new BreachException(breach.Law, $"With {change}: {breach.Message}");
        }
    }
}
