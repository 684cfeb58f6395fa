using System.Numerics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>
/// A power of ten that makes some tables whole. A double stands for its shortest decimal, as in
/// <see cref="Rational.FromDouble"/>, so counting in these units loses nothing.
/// </summary>
internal sealed class Scale
{
    // Two decimals of up to 15 digits are never the same double, and the shortest decimal of a double has at most 17.
    private const double UniqueBelow = 1e15;
    private const int MostDigits = 17;
    private const int LargestExactPower = 22;

    private readonly int _places;
    private readonly double _factor;
    private readonly BigInteger _exactFactor;
    private readonly double _largest;

    public Scale(params Table[] tables)
    {
        foreach (Table table in tables)
        {
            _largest = Math.Max(_largest, table.LargestFinite);
            _places = table.IsWhole ? _places : Math.Max(_places, PlacesOf(table.Values));
        }

        _exactFactor = _places == 0 ? BigInteger.One : BigInteger.Pow(10, _places);
        _factor = Math.Pow(10, _places);
    }

    /// <summary>Whether the unit is 1.</summary>
    public bool IsWhole => _places == 0;

    /// <summary>The size of one unit, roughly.</summary>
    public double Unit => 1 / _factor;

    /// <summary>A number of bits that holds, in units, any sum of so many of the tables' finite entries.</summary>
    public int BitsForSumOf(double terms) =>
        1 + (int)(Math.Log2(_largest + Unit + double.Epsilon) + Math.Log2(terms) + _places * Math.Log2(10));

    /// <summary>A finite entry of one of the tables, in units.</summary>
    public T ToUnits<T>(double value)
        where T : struct, IWhole<T>
    {
        double units = _places == 0 ? value : Math.Round(value * _factor);
        return Math.Abs(units) < UniqueBelow && _places <= LargestExactPower ? T.From(units) : UnitsWithin<T>(value);
    }

    /// <summary>The whole units in any finite number.</summary>
    public T UnitsWithin<T>(double value)
        where T : struct, IWhole<T>
    {
        var exact = Rational.FromDouble(value);
        return T.From(exact.Numerator * _exactFactor / exact.Denominator);
    }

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
        _places <= LargestExactPower && units.ToDouble() is var rough && double.IsFinite(rough)
            ? rough / _factor
            : ToRational(units).ToDouble();

    public Rational ToRational<T>(T units)
        where T : struct, IWhole<T> => new(units.ToBigInteger(), _exactFactor);

    /// <summary>Enough decimal places for every value: the fewest if all are short, else 17 digits of the smallest long one.</summary>
    private static int PlacesOf(ReadOnlySpan<double> values)
    {
        int places = 0;
        double factor = 1;
        double smallestLong = double.PositiveInfinity;
        foreach (double value in values)
        {
            double size = Math.Abs(value);
            while (size < smallestLong && size != Math.Floor(size))
            {
                if (size * factor >= UniqueBelow || places == LargestExactPower)
                {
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

        return double.IsFinite(smallestLong) ? Math.Max(places, MostDigits - (int)Math.Floor(Math.Log10(smallestLong))) : places;
    }
}
