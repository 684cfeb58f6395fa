using System.Numerics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>The whole-number arithmetic that the simplex needs. It only adds and compares, so it never rounds.</summary>
internal interface IWhole<T>
    where T : struct, IWhole<T>
{
    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T value);

    static abstract bool operator <(T left, T right);

    static abstract bool operator >(T left, T right);

    /// <summary>Converts a double that is a whole number.</summary>
    static abstract T From(double whole);

    static abstract T From(BigInteger whole);

    BigInteger ToBigInteger();

    double ToDouble();
}
