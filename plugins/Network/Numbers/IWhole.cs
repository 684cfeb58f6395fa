using System.Numerics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>The whole-number arithmetic that the simplex needs. It never rounds.</summary>
internal interface IWhole<T>
    where T : struct, IWhole<T>
{
    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T value);

    /// <summary>Multiplies by a factor that is not negative.</summary>
    static abstract T operator *(T left, long right);

    static abstract bool operator <(T left, T right);

    static abstract bool operator >(T left, T right);

    static abstract T From(long whole);

    /// <summary>Converts a double that is a whole number.</summary>
    static abstract T From(double whole);

    static abstract T PowerOfTwo(int exponent);

    BigInteger ToBigInteger();

    double ToDouble();
}
