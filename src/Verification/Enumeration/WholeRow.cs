using System.Numerics;

namespace SolidTP.Verification;

/// <summary>A linear limit on whole amounts, scaled to whole weights, with the range that its sum can still reach.</summary>
internal sealed class WholeRow
{
    // Leaves room to subtract one sum from another.
    private const long LargestSum = long.MaxValue / 4;

    private WholeRow(long[] weights) => Weights = weights;

    /// <summary>The scaled weight of each term.</summary>
    public long[] Weights { get; }

    public long Min { get; set; }

    public long Max { get; set; }

    /// <summary>The least sum, given the amounts that have been chosen and the bounds of the others.</summary>
    public long Least { get; private set; }

    public long Most { get; private set; }

    /// <summary>Scales a row; null if its sums would not fit in 64 bits.</summary>
    public static WholeRow? From(IReadOnlyList<Term> terms, double min, double max, long[] lower, long[] upper)
    {
        Rational[] weights = [.. terms.Select(term => Rational.FromDouble(term.Weight))];
        Rational scale = weights.Aggregate(
            BigInteger.One,
            (common, weight) => common * weight.Denominator / BigInteger.GreatestCommonDivisor(common, weight.Denominator));
        double reach =
            scale.ToDouble()
            * terms.Sum(term => Math.Abs(term.Weight) * Math.Max(1, Math.Max(lower[term.Cell], upper[term.Cell])));
        if (!(reach < LargestSum / 2))
        {
            return null;
        }

        long Scaled(double limit, Func<double, double> round) =>
            (long)
                Math.Clamp(
                    double.IsFinite(limit) ? round((Rational.FromDouble(limit) * scale).ToDouble()) : limit,
                    -LargestSum,
                    LargestSum);

        var row = new WholeRow([.. weights.Select(weight => (long)(weight * scale).Numerator)])
        {
            Min = Scaled(min, Tolerance.Ceiling),
            Max = Scaled(max, Tolerance.Floor),
        };
        foreach (var (term, weight) in terms.Zip(row.Weights))
        {
            row.Move(weight, lower[term.Cell], upper[term.Cell]);
        }

        return row;
    }

    /// <summary>Takes account of a change in the least and the greatest amount of a term.</summary>
    public void Move(long weight, long ofLeast, long ofGreatest)
    {
        Least += weight * (weight > 0 ? ofLeast : ofGreatest);
        Most += weight * (weight > 0 ? ofGreatest : ofLeast);
    }

    /// <summary>How far an open term can rise from its least amount, and fall from its greatest, within the limits.</summary>
    public (long Rise, long Fall) Room(long weight)
    {
        var (above, below) = (Max - Least, Most - Min);
        return above < 0 || below < 0 ? (-1, -1)
            : weight > 0 ? (above / weight, below / weight)
            : (below / -weight, above / -weight);
    }
}
