namespace SolidTP.Plugins.Haley;

/// <summary>One number of a sparse line, with its place in the line.</summary>
internal readonly struct Entry(int index, double weight)
{
    public readonly int Index = index;
    public readonly double Weight = weight;
}

/// <summary>Sparse lines, rows or columns, stored one after another.</summary>
/// <param name="starts">Where each line begins in <paramref name="entries"/>, and then where the last one ends.</param>
/// <param name="entries">The entries of all lines.</param>
internal sealed class SparseMatrix(int[] starts, Entry[] entries)
{
    public ReadOnlySpan<Entry> this[int line] => new(entries, starts[line], starts[line + 1] - starts[line]);

    public SparseMatrix Transpose(int width)
    {
        int[] newStarts = new int[width + 1];
        for (int entry = 0; entry < starts[^1]; entry++)
        {
            newStarts[entries[entry].Index + 1]++;
        }

        for (int line = 0; line < width; line++)
        {
            newStarts[line + 1] += newStarts[line];
        }

        int[] next = (int[])newStarts.Clone();
        var moved = new Entry[starts[^1]];
        for (int line = 0; line < starts.Length - 1; line++)
        {
            foreach (var entry in this[line])
            {
                moved[next[entry.Index]++] = new Entry(line, entry.Weight);
            }
        }

        return new SparseMatrix(newStarts, moved);
    }
}
