using System.Runtime.CompilerServices;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>Spreads choices evenly, with no pattern that a table is likely to share, and the same on every run.</summary>
internal static class Scatter
{
    // A prime above any count, near 2³² divided by the golden ratio.
    private const uint Prime = 2654435761;

    /// <summary>The place, out of so many, that is drawn at a turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Place(int turn, int count) => (int)((ulong)((uint)(turn + 1) * Prime) * (ulong)count >> 32);

    /// <summary>A step that visits every place once, if it wraps round.</summary>
    public static int Stride(int count) => (int)(Prime % (uint)count);

    /// <summary>The place one such step further, found with no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int place, int stride, int count) => place + stride - (count & (count - stride - 1 - place) >> 31);
}
