using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace SolidTP.Hosting;

/// <summary>Nested JSON lists of equal lengths that hold only numbers and null, read in one pass over the bytes.</summary>
/// <param name="Values">The numbers in order, with NaN for null.</param>
/// <param name="Sizes">The length of the lists at each depth.</param>
/// <param name="Length">The number of bytes of its text.</param>
internal sealed record NumberGrid(double[] Values, int[] Sizes, int Length)
{
    private const int AlwaysExactDigits = 15;
    private static readonly SearchValues<byte> GridBytes = SearchValues.Create("0123456789,[] \t\r\n-+.eEnul"u8);

    /// <summary>The grid that a text opens with; null if there is anything else in it, even a comment or a trailing comma.</summary>
    public static NumberGrid? Scan(ReadOnlySpan<byte> text)
    {
        text = text[..(text.IndexOfAnyExcept(GridBytes) is >= 0 and var other ? other : text.Length)];
        text = text[..(text.LastIndexOf((byte)']') + 1)];
        int count = text.Count((byte)',') + 1;
        int depth = text[..Math.Max(0, text.IndexOfAnyExcept("[ \t\r\n"u8))].Count((byte)'[');
        if (count > Shape.MaxCells || depth is 0 or > Shape.MaxAxes)
        {
            return null;
        }

        var grid = new NumberGrid(GC.AllocateUninitializedArray<double>(count), new int[depth], text.Length);
        var (at, filled) = (0, 0);
        return grid.ReadList(text, 0, ref at, ref filled) && at == text.Length && filled == count ? grid : null;
    }

    // The text ends with ']', which no loop over digits or spaces passes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadList(ReadOnlySpan<byte> text, int depth, ref int position, ref int filled)
    {
        int at = SkipSpace(text, position);
        int length = 0;
        for (byte expected = (byte)'['; at + 1 < text.Length && text[at] == expected; expected = (byte)',', length++)
        {
            at = SkipSpace(text, at + 1);
            if (depth + 1 == Sizes.Length)
            {
                at = ReadNumber(text, at, out Values[filled++]);
            }
            else
            {
                position = at;
                at = ReadList(text, depth + 1, ref position, ref filled) ? position : -1;
            }

            if ((uint)at >= (uint)text.Length)
            {
                return false;
            }

            at = SkipSpace(text, at);
        }

        position = at + 1;
        Sizes[depth] = Sizes[depth] == 0 ? length : Sizes[depth];
        return text[at] == ']' && length > 0 && length == Sizes[depth];
    }

    // Returns where the number ends, or −1. Plain whole numbers, the usual case, need no parser.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadNumber(ReadOnlySpan<byte> text, int start, out double value)
    {
        int at = start;
        long whole = 0;
        for (; (uint)(text[at] - '0') <= 9; at++)
        {
            whole = (10 * whole) + (text[at] - '0');
        }

        value = whole;
        bool isPlain = at - start is > 0 and <= AlwaysExactDigits && (text[start] != '0' || at == start + 1);
        return isPlain && text[at] is (byte)',' or (byte)']' ? at : ReadOther(text, start, out value);
    }

    private static int ReadOther(ReadOnlySpan<byte> text, int start, out double value)
    {
        value = double.NaN;
        var token = text.Slice(start, text[start..].IndexOfAny((byte)',', (byte)']'));
        var reader = new Utf8JsonReader(token);
        bool isRead = reader.Read()
            && (reader.TokenType == JsonTokenType.Null
                || (reader.TokenType == JsonTokenType.Number && JsonNumbers.TryRead(ref reader, out value)));
        return isRead ? start + (int)reader.BytesConsumed : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while (text[at] <= ' ')
        {
            at++;
        }

        return at;
    }
}
