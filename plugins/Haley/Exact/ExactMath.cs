using System.Numerics;

namespace SolidTP.Plugins.Haley;

/// <summary>Small steps between doubles and fractions.</summary>
internal static class ExactMath
{
    /// <summary>Doubles hold every whole number up to this one.</summary>
    public const double LargestWhole = 9007199254740992;

    /// <summary>The limit at which a variable costs least, for the sign of its reduced cost.</summary>
    public static Place CheaperSide(int sign) => sign > 0 ? Place.AtLower : Place.AtUpper;

    public static Rational Times(double written, in Rational value) => written == 1 ? value : Rational.FromDouble(written) * value;

    /// <summary>
    /// A ceiling on the error of a floating-point sum of products whose absolute values add up to <paramref name="size"/>.
    /// It covers the gap between each double and the decimal that it stands for, and underflow.
    /// </summary>
    public static double RoundingError(double size, int terms) => ((terms + 4) * 2.3e-16 * size) + 1e-300;

    /// <summary>The least double that, read as a decimal, is not below a fraction.</summary>
    public static double RoundUp(Rational value)
    {
        double rounded = value.ToDouble();
        return double.IsFinite(rounded) && Rational.FromDouble(rounded) < value ? Math.BitIncrement(rounded) : rounded;
    }

    public static double RoundDown(Rational value) => 0 - RoundUp(-value);

    /// <summary>The greatest number of which both are whole multiples.</summary>
    public static Rational CommonMeasure(Rational left, Rational right) =>
        new(
            BigInteger.GreatestCommonDivisor(left.Numerator * right.Denominator, right.Numerator * left.Denominator),
            left.Denominator * right.Denominator);

    /// <summary>Σ weight·value.</summary>
    public static Rational Dot(ReadOnlySpan<Entry> entries, Rational[] values)
    {
        var sum = Rational.Zero;
        foreach (var entry in entries)
        {
            if (values[entry.Index].Sign != 0)
            {
                sum += Times(entry.Weight, values[entry.Index]);
            }
        }

        return sum;
    }

    /// <summary>+1 if a value is above a variable's upper limit, −1 if it is below its lower, otherwise 0.</summary>
    public static int ExcessSign(this Limits limits, int variable, in Rational value)
    {
        var (lower, upper) = (limits.Lower[variable], limits.Upper[variable]);
        return double.IsFinite(lower) && value < Rational.FromDouble(lower) ? -1
            : double.IsFinite(upper) && value > Rational.FromDouble(upper) ? 1
            : 0;
    }

    /// <summary>The first cell whose amount must be whole and is not; −1 if there is none.</summary>
    public static int FirstFraction(this SparseModel model, Rational[] values)
    {
        for (int cell = 0; cell < model.CellCount; cell++)
        {
            if (model.IsWhole(cell) && !values[cell].IsWhole)
            {
                return cell;
            }
        }

        return -1;
    }

    public static Rational CostOf(this SparseModel model, Rational[] values)
    {
        var cost = Rational.Zero;
        for (int cell = 0; cell < model.CellCount; cell++)
        {
            if (values[cell].Sign != 0)
            {
                cost += Times(model.Cost[cell], values[cell]);
            }
        }

        return cost;
    }
}
