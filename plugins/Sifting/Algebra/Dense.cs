using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>
/// Loops over whole vectors. Code that uses <see cref="Vector{T}"/> cannot be compiled ahead of time, so it is kept to
/// these few small methods, which are optimised on first use.
/// </summary>
internal static class Dense
{
    /// <summary>target += factor * source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double to = ref MemoryMarshal.GetReference(target);
        ref double from = ref MemoryMarshal.GetReference(source[..target.Length]);
        var factors = new Vector<double>(factor);
        int at = 0;
        for (; at <= target.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(factors, Vector.LoadUnsafe(ref from, (nuint)at), Vector.LoadUnsafe(ref to, (nuint)at))
                .StoreUnsafe(ref to, (nuint)at);
        }

        for (; at < target.Length; at++)
        {
            target[at] += factor * source[at];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double first = ref MemoryMarshal.GetReference(left);
        ref double second = ref MemoryMarshal.GetReference(right[..left.Length]);
        int width = Vector<double>.Count;
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        int at = 0;
        for (; at <= left.Length - (2 * width); at += 2 * width)
        {
            even += Vector.LoadUnsafe(ref first, (nuint)at) * Vector.LoadUnsafe(ref second, (nuint)at);
            odd += Vector.LoadUnsafe(ref first, (nuint)(at + width)) * Vector.LoadUnsafe(ref second, (nuint)(at + width));
        }

        double sum = Vector.Sum(even + odd);
        for (; at < left.Length; at++)
        {
            sum += left[at] * right[at];
        }

        return sum;
    }

    /// <summary>The first place, from start on, whose value is below the limit; or the length, if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextBelow(ReadOnlySpan<double> values, int start, double limit)
    {
        ref double first = ref MemoryMarshal.GetReference(values);
        var limits = new Vector<double>(limit);
        int at = start;
        while (at <= values.Length - Vector<double>.Count && !Vector.LessThanAny(Vector.LoadUnsafe(ref first, (nuint)at), limits))
        {
            at += Vector<double>.Count;
        }

        while (at < values.Length && !(values[at] < limit))
        {
            at++;
        }

        return at;
    }

    public static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value) > largest)
            {
                largest = Math.Abs(value);
            }
        }

        return largest;
    }
}
