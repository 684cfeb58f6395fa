namespace SolidTP;

/// <summary>The one tolerance of the project. Whole numbers are compared exactly; it applies to all others.</summary>
public static class Tolerance
{
    /// <summary>The relative tolerance, 1e-9.</summary>
    public const double Relative = 1e-9;

    // However large a number is, a visible fraction of it is never taken for rounding noise.
    private const double LargestNoise = 1e-4;

    /// <summary>Whether two values are equal: exactly if both are whole, otherwise to <see cref="Relative"/>.</summary>
    /// <param name="left">One value.</param>
    /// <param name="right">The other value.</param>
    /// <param name="scale">The size of the terms that were summed, where they may have cancelled.</param>
    public static bool Agree(Rational left, Rational right, double scale = 0)
    {
        if (left == right || (left.IsWhole && right.IsWhole))
        {
            return left == right;
        }

        double size = Math.Max(scale, Math.Max(Math.Abs(left.ToDouble()), Math.Abs(right.ToDouble())));
        return Math.Abs((left - right).ToDouble()) <= Relative * size;
    }

    /// <summary>The greatest whole number that an upper limit allows: 2 for 2.5, but 3 for 2.9999999999999996.</summary>
    public static double Floor(double limit)
    {
        double nearest = Math.Round(limit);
        double noise = Math.Min(LargestNoise, Relative * Math.Max(1, Math.Abs(limit)));
        return Math.Abs(limit - nearest) <= noise ? nearest : Math.Floor(limit);
    }

    /// <summary>The least whole number that a lower limit allows: 3 for 2.5 and for 3.0000000000000004.</summary>
    public static double Ceiling(double limit) => 0 - Floor(-limit);
}
