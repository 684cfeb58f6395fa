namespace SolidTP.Hosting;

/// <summary>
/// Two margins sum the same cells within each group of the axes that they both keep, so there the mins of one must not add up
/// to more than the maxes of the other. Where they do by little, this finds it exactly, which a floating-point solver cannot.
/// </summary>
internal static class UnequalTotals
{
    // Any solver sees a wider miss by itself.
    private const double WidestMiss = 1e-6;

    // Several times what a compensated sum of doubles can differ, as a share, from the sum of the decimals that they stand for.
    private const double ErrorOfSum = 2e-15;

    /// <summary>Each group in which the mins' total is above the maxes', or so near that doubles cannot tell.</summary>
    public static IEnumerable<Balance> Doubtful(Problem problem)
    {
        for (int needing = 0; needing < problem.Margins.Count; needing++)
        {
            for (int allowing = 0; allowing < problem.Margins.Count; allowing++)
            {
                var (mins, maxes) = (problem.Margins[needing].Min, problem.Margins[allowing].Max);
                if (needing == allowing || mins.Greatest <= 0 || double.IsInfinity(maxes.Least))
                {
                    continue;
                }

                int[] shared = [.. problem.Margins[needing].By.Where(problem.Margins[allowing].By.Contains)];
                var (needers, allowers) = (Groups(problem, needing, shared), Groups(problem, allowing, shared));
                var (least, most) = (Sums(needers, mins, floor: 0), Sums(allowers, maxes, floor: double.NegativeInfinity));
                for (int group = 0; group < least.Length; group++)
                {
                    if (least[group] > 0 && least[group] >= most[group] * (1 - ErrorOfSum))
                    {
                        yield return new(shared, group, new(needing, needers, least[group]), new(allowing, allowers, most[group]));
                    }
                }
            }
        }
    }

    /// <summary>A Farkas vector for the widest near miss; null if there is none, or if some miss is plain.</summary>
    public static Certificate? FindNearMiss(Problem problem)
    {
        double widest = 0;
        Rational[]? multipliers = null;
        foreach (var (_, group, needing, allowing) in Doubtful(problem))
        {
            var (mins, maxes) = (problem.Margins[needing.Margin].Min, problem.Margins[allowing.Margin].Max);
            int[] needed = Array.FindAll(needing.Rims.CellsOf(group), rim => mins[rim] > 0);
            int[] allowed = allowing.Rims.CellsOf(group);
            double miss = (ExactSum(mins, needed) - ExactSum(maxes, allowed)).ToDouble() / needing.Total;
            if (miss > widest)
            {
                (widest, multipliers) = (miss, new Rational[problem.RowCount]);
                Array.ForEach(needed, rim => multipliers[problem.FirstRowOf(needing.Margin) + rim] = 1);
                Array.ForEach(allowed, rim => multipliers[problem.FirstRowOf(allowing.Margin) + rim] = -1);
            }
        }

        return multipliers is not null && widest <= WidestMiss ? Certificate.Farkas(multipliers) : null;
    }

    private static Grouping Groups(Problem problem, int margin, int[] axes)
    {
        var rims = problem.RimsOf(margin);
        int[] kept = [.. rims.By];
        return rims.Groups.GroupBy(Array.ConvertAll(axes, axis => Array.IndexOf(kept, axis)));
    }

    // Neumaier's sums, whose error does not grow with the number of terms.
    private static double[] Sums(Grouping groups, Table limits, double floor)
    {
        var (sums, lost) = (new double[groups.Count], new double[groups.Count]);
        for (int rim = 0; rim < groups.Cells.CellCount; rim++)
        {
            int group = groups.GroupOf(rim);
            double before = sums[group];
            double term = Math.Max(floor, limits[rim]);
            double after = sums[group] = before + term;
            lost[group] += Math.Abs(before) >= Math.Abs(term) ? before - after + term : term - after + before;
        }

        for (int group = 0; group < sums.Length; group++)
        {
            sums[group] += double.IsFinite(sums[group]) ? lost[group] : 0;
        }

        return sums;
    }

    private static Rational ExactSum(Table limits, int[] rims)
    {
        var (wholes, denominator) = CommonMeasure.OverOneDenominator(Array.ConvertAll(rims, rim => Rational.FromDouble(limits[rim])));
        var total = Rational.Zero;
        foreach (var whole in wholes)
        {
            total += whole;
        }

        return total / denominator;
    }

    /// <summary>One group of the shared axes, with what one margin needs there and what another allows.</summary>
    public sealed record Balance(int[] SharedAxes, int Group, Side Needing, Side Allowing);

    /// <summary>A margin, its rims grouped by the shared axes, and the total of their limits in one group.</summary>
    public sealed record Side(int Margin, Grouping Rims, double Total);
}
