using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SolidTP.Plugins.Network.Numbers;

/// <summary>What <see cref="Vector{T}"/> lacks, or has only in a form that is not compiled ahead of time.</summary>
internal static unsafe class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At(double* address) => Unsafe.ReadUnaligned<Vector<double>>(address);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> At(int* address) => Unsafe.ReadUnaligned<Vector<int>>(address);

    /// <summary>The outcome of a comparison, with a bit for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Vector<double> outcome) =>
        Vector<double>.Count == 2 ? outcome.AsVector128().ExtractMostSignificantBits()
        : Vector<double>.Count == 4 ? outcome.AsVector256().ExtractMostSignificantBits()
        : (uint)outcome.AsVector512().ExtractMostSignificantBits();

    /// <inheritdoc cref="Bits(Vector{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Vector<int> outcome) =>
        Vector<int>.Count == 4 ? outcome.AsVector128().ExtractMostSignificantBits()
        : Vector<int>.Count == 8 ? outcome.AsVector256().ExtractMostSignificantBits()
        : (uint)outcome.AsVector512().ExtractMostSignificantBits();

    /// <summary>The lesser of each pair. <c>Vector.Min</c> takes several more instructions to order NaN and −0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Less(Vector<double> left, Vector<double> right) =>
        Vector.ConditionalSelect(Vector.LessThan<double>(left, right), left, right);
}
