using System.Globalization;
using System.Numerics;

namespace SolidTP;

/// <summary>An exact fraction, always in lowest terms. Objective values and certificates are made of these.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    private const double LargestExactWhole = 9007199254740992;
    private const int LargestExponent = 5000;
    private const int SafeExponent = 900;

    // Zero stands for one, so that default(Rational) is 0/1.
    private readonly BigInteger _denominator;

    /// <summary>Makes the fraction <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var divisor = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = divisor.IsOne ? numerator : numerator / divisor;
        var reduced = divisor.IsOne ? denominator : denominator / divisor;
        _denominator = reduced.IsOne ? default : reduced;
    }

    private Rational(BigInteger whole) => Numerator = whole;

    // digits ÷ (2^twos · 5^fives), which must be in lowest terms and not whole.
    private Rational(long digits, int twos, int fives)
    {
        Numerator = digits;
        _denominator = BigInteger.Pow(5, fives) << twos;
    }

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, above zero.</summary>
    public BigInteger Denominator => IsWhole ? BigInteger.One : _denominator;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsWhole => _denominator.IsZero;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>The number as it was written: the shortest decimal that reads back as this double, so 0.1 is 1/10.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is infinite or not a number.</exception>
    public static Rational FromDouble(double value)
    {
        if (Math.Abs(value) <= LargestExactWhole && value == Math.Floor(value))
        {
            return (long)value;
        }

        // No two decimals of at most 15 digits give the same double, so one that gives this double is its shortest.
        for (double power = 10; power <= 1e6 && Math.Abs(value) * power < 1e15; power *= 10)
        {
            if (Math.Round(value * power) is var digits && digits / power == value)
            {
                return new Rational((long)digits, (long)power);
            }
        }

        return double.IsFinite(value)
            ? FromDigits(value.ToString("R", CultureInfo.InvariantCulture))
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Only a finite number is a fraction.");
    }

    /// <summary>Reads a decimal such as <c>-1.25e3</c> or a fraction such as <c>7/3</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational result)
    {
        result = default;
        int slash = text.IndexOf('/');
        if (slash < 0)
        {
            return TryParseDecimal(text, out result);
        }

        if (!TryParseWhole(text[..slash], out var top) || !TryParseWhole(text[(slash + 1)..], out var bottom) || bottom.IsZero)
        {
            return false;
        }

        result = new Rational(top, bottom);
        return true;
    }

    /// <summary>The nearest double.</summary>
    public double ToDouble()
    {
        if (Numerator.GetBitLength() <= 53 && Denominator.GetBitLength() <= 53)
        {
            return (double)Numerator / (double)Denominator;
        }

        // A quotient of 62 or 63 bits, with a last bit that tells of any remainder, rounds as the fraction itself does.
        int bits = 62 - (int)(BigInteger.Abs(Numerator).GetBitLength() - Denominator.GetBitLength());
        if (Math.Abs(bits) < SafeExponent)
        {
            var (quotient, remainder) =
                BigInteger.DivRem(BigInteger.Abs(Numerator) << Math.Max(0, bits), Denominator << Math.Max(0, -bits));
            return Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -bits);
        }

        // Near the ends of a double's range, let the parser round some forty digits.
        int shift = 40 - (int)((Numerator.GetBitLength() - Denominator.GetBitLength()) * 0.30103);
        var power = BigInteger.Pow(10, Math.Abs(shift));
        var digits = shift >= 0 ? Numerator * power / Denominator : Numerator / (Denominator * power);
        return double.Parse(string.Create(CultureInfo.InvariantCulture, $"{digits}e{-shift}"), CultureInfo.InvariantCulture);
    }

    /// <summary>The greatest whole number that is not above this one.</summary>
    public Rational Floor() => IsWhole ? this : new Rational((Numerator / _denominator) - (Sign < 0 ? 1 : 0));

    /// <summary>The least whole number that is not below this one.</summary>
    public Rational Ceiling() => -(-this).Floor();

    /// <summary>The absolute value.</summary>
    public Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>Every digit of a whole number; otherwise the shortest decimal of the nearest double.</summary>
    public string ToDecimalString() => IsWhole ? ToString() : ToDouble().ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The exact value, as <c>7</c> or <c>7/3</c>.</summary>
    public override string ToString() =>
        IsWhole ? Numerator.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{Numerator}/{_denominator}");

    /// <inheritdoc/>
    public int CompareTo(Rational other) =>
        _denominator == other._denominator
            ? Numerator.CompareTo(other.Numerator)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominator == other._denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, _denominator);

#pragma warning disable CS1591 // The operators mean what they mean for any number.
    public static implicit operator Rational(long whole) => new(whole);

    public static implicit operator Rational(BigInteger whole) => new(whole);

    public static Rational operator -(Rational value) =>
        value.IsWhole ? new(-value.Numerator) : new(-value.Numerator, value._denominator);

    public static Rational operator +(Rational left, Rational right) =>
        left._denominator == right._denominator
            ? new(left.Numerator + right.Numerator, left.Denominator)
            : new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    public static Rational operator -(Rational left, Rational right) =>
        left._denominator == right._denominator
            ? new(left.Numerator - right.Numerator, left.Denominator)
            : new((left.Numerator * right.Denominator) - (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    public static Rational operator *(Rational left, Rational right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;
#pragma warning restore CS1591

    // A double's 17 digits fit a long, and can share only twos and fives with a power of ten, so no common divisor is sought.
    private static Rational FromDigits(string text)
    {
        int mark = text.IndexOf('E') is >= 0 and var found ? found : text.Length;
        int point = text.IndexOf('.');
        int places = (point < 0 ? 0 : mark - point - 1)
            - (mark == text.Length ? 0 : int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture));
        long digits = 0;
        for (int at = 0; at < mark; at++)
        {
            digits = text[at] is '-' or '.' ? digits : (10 * digits) + (text[at] - '0');
        }

        digits = text[0] == '-' ? -digits : digits;
        if (places <= 0)
        {
            return digits * BigInteger.Pow(10, -places);
        }

        int twos = places;
        for (; twos > 0 && digits % 2 == 0; twos--)
        {
            digits /= 2;
        }

        int fives = places;
        for (; fives > 0 && digits % 5 == 0; fives--)
        {
            digits /= 5;
        }

        return new(digits, twos, fives);
    }

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational result)
    {
        result = default;
        int exponent = 0;
        int mark = text.IndexOfAny('e', 'E');
        if (mark >= 0)
        {
            if (!int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                || exponent is > LargestExponent or < -LargestExponent)
            {
                return false;
            }

            text = text[..mark];
        }

        int point = text.IndexOf('.');
        if (point >= 0)
        {
            exponent -= text.Length - point - 1;
            text = string.Concat(text[..point], text[(point + 1)..]);
        }

        if (!TryParseWhole(text, out var digits))
        {
            return false;
        }

        var power = BigInteger.Pow(10, Math.Abs(exponent));
        result = exponent >= 0 ? new Rational(digits * power) : new Rational(digits, power);
        return true;
    }

    private static bool TryParseWhole(ReadOnlySpan<char> text, out BigInteger value) =>
        BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
}
