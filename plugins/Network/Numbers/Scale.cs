using System.Numerics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>
/// The unit in which the simplex counts costs, or amounts. An exact scale has a power of ten that makes some tables whole: a
/// double stands for its shortest decimal, as in <see cref="Rational.FromDouble"/>, so nothing is lost. A rounded scale has
/// a power of two, and serves to come near the optimum in 64 bits.
/// </summary>
internal sealed class Scale
{
    // Two decimals of up to 15 digits are never the same double, and the shortest decimal of a double has at most 17.
    private const double UniqueBelow = 1e15;
    private const int MostDigits = 17;
    private const int LargestExactPower = 22;

    // Keeps the factor of a rounded scale finite.
    private const int LargestShift = 1000;

    private readonly int _places;
    private readonly double _factor;
    private readonly BigInteger _exactFactor;

    private Scale(int places, double factor, bool isRounded)
    {
        _places = places;
        _factor = factor;
        _exactFactor = new ShortestDecimal(1, 0).Shifted<Boundless>(places).ToBigInteger();
        IsRounded = isRounded;
    }

    public bool IsRounded { get; }

    /// <summary>Whether the numbers are whole, and the unit is 1.</summary>
    public bool IsWhole => _places == 0 && !IsRounded;

    /// <summary>The size of one unit, roughly.</summary>
    public double Unit => 1 / _factor;

    // The factor of an exact scale may be too large for a double.
    private double BitsOfFactor => IsRounded ? Math.Log2(_factor) : _places * Math.Log2(10);

    public static Scale Exact(params Table[] tables)
    {
        int places = 0;
        foreach (Table table in tables)
        {
            places = table.IsWhole ? places : Math.Max(places, PlacesOf(table));
        }

        return new(places, Math.Pow(10, places), isRounded: false);
    }

    /// <summary>The finest rounded scale in which a number has no more than so many bits.</summary>
    public static Scale Rounded(double largest, int bits) =>
        new(0, Math.ScaleB(1, Math.Min(LargestShift, bits - 1 - Math.ILogB(largest + double.Epsilon))), isRounded: true);

    /// <summary>A number of bits that holds, in units, any sum of so many terms that are no larger than the one given.</summary>
    public int BitsForSumOf(double terms, double largest) =>
        1 + (int)(Math.Log2(largest + Unit + double.Epsilon) + Math.Log2(terms) + BitsOfFactor);

    /// <summary>A finite entry of one of the tables, in units.</summary>
    public T ToUnits<T>(double value)
        where T : struct, IWhole<T>
    {
        double units = Math.Round(value * _factor);
        return IsRounded || IsShort(units) ? T.From((long)units) : ShortestDecimal.Of(value).Shifted<T>(_places);
    }

    /// <summary>Whether so many units make a decimal that <see cref="ToDouble"/> gives without loss.</summary>
    public bool IsShort(double units) => Math.Abs(units) < UniqueBelow && _places <= LargestExactPower;

    /// <summary>Any number, roughly, in units; zero if it is beyond <paramref name="bits"/>.</summary>
    public T Approximate<T>(double value, int bits)
        where T : struct, IWhole<T>
    {
        double units = Math.Round(value * _factor);
        return Math.Abs(units) < Math.ScaleB(1, bits) ? T.From(units) : default;
    }

    /// <summary>The number that so many units make, to within a few roundings.</summary>
    public double ToDouble<T>(T units)
        where T : struct, IWhole<T> =>
        units.ToDouble() is var rough && (IsRounded || double.IsFinite(rough + _factor)) ? rough / _factor : ToRational(units).ToDouble();

    /// <summary>The number that so many units of an exact scale make.</summary>
    public Rational ToRational<T>(T units)
        where T : struct, IWhole<T> => _places == 0 ? units.ToBigInteger() : new Rational(units.ToBigInteger(), _exactFactor);

    /// <summary>Enough decimal places for every value: the fewest if all are short, else 17 digits of the smallest long one.</summary>
    private static int PlacesOf(Table table)
    {
        static int PlacesOfLong(double size) => MostDigits - (int)Math.Floor(Math.Log10(size));

        int places = 0;
        double factor = 1;
        double smallestLong = double.PositiveInfinity;
        foreach (double value in table.Values)
        {
            double size = Math.Abs(value);
            while (size < smallestLong && size != Math.Floor(size))
            {
                if (size * factor >= UniqueBelow || places == LargestExactPower)
                {
                    if (table.Least > 0 || table.Greatest < 0)
                    {
                        // No value is smaller, so the rest need not be read.
                        return Math.Max(places, PlacesOfLong(Math.Min(Math.Abs(table.Least), Math.Abs(table.Greatest))));
                    }

                    smallestLong = size;
                }
                else if (Math.Round(size * factor) / factor == size)
                {
                    break;
                }
                else
                {
                    places++;
                    factor *= 10;
                }
            }
        }

        return double.IsFinite(smallestLong) ? Math.Max(places, PlacesOfLong(smallestLong)) : places;
    }
}
