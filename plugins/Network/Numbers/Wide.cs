using System.Numerics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>An <see cref="Int128"/> or a <see cref="BigInteger"/>, for data whose sums could pass 64 bits.</summary>
internal readonly struct Wide<T>(T value) : IWhole<Wide<T>>
    where T : struct, IBinaryInteger<T>
{
    private readonly T _value = value;

    public static Wide<T> operator +(Wide<T> left, Wide<T> right) => new(left._value + right._value);

    public static Wide<T> operator -(Wide<T> left, Wide<T> right) => new(left._value - right._value);

    public static Wide<T> operator -(Wide<T> value) => new(-value._value);

    public static bool operator <(Wide<T> left, Wide<T> right) => left._value < right._value;

    public static bool operator >(Wide<T> left, Wide<T> right) => left._value > right._value;

    public static Wide<T> From(double whole) => new(T.CreateChecked(whole));

    public static Wide<T> From(BigInteger whole) => new(T.CreateChecked(whole));

    public BigInteger ToBigInteger() => BigInteger.CreateChecked(_value);

    public double ToDouble() => double.CreateTruncating(_value);
}
