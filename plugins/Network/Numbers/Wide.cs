using System.Numerics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>A 128-bit number. Unlike those of <see cref="Int128"/>, its sums are inlined when compiled ahead of time.</summary>
internal readonly struct Wide(long high, ulong low) : IWhole<Wide>
{
    private readonly long _high = high;
    private readonly ulong _low = low;

    public static Wide operator +(Wide left, Wide right)
    {
        ulong low = left._low + right._low;
        return new(left._high + right._high + (low < left._low ? 1 : 0), low);
    }

    public static Wide operator -(Wide left, Wide right) =>
        new(left._high - right._high - (left._low < right._low ? 1 : 0), left._low - right._low);

    public static Wide operator -(Wide value) => default(Wide) - value;

    public static bool operator <(Wide left, Wide right) => (left - right)._high < 0;

    public static bool operator >(Wide left, Wide right) => right < left;

    public static Wide From(double whole) => From((Int128)whole);

    public static Wide From(BigInteger whole) => From((Int128)whole);

    public BigInteger ToBigInteger() => new Int128((ulong)_high, _low);

    public double ToDouble() => (double)new Int128((ulong)_high, _low);

    private static Wide From(Int128 whole) => new((long)(whole >> 64), (ulong)whole);
}
