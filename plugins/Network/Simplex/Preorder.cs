using System.Numerics;
using System.Runtime.CompilerServices;
using SolidTP.Plugins.Network.Numbers;

namespace SolidTP.Plugins.Network.Simplex;

/// <summary>
/// A tree's nodes in preorder, in one array, so that a subtree is a run of it. A pivot moves a seventh of the nodes on average,
/// and a run is read many times as fast as a linked list. Places are not stored, as searching is cheaper than updating them.
/// </summary>
internal sealed unsafe class Preorder(int count, int greatestDepth)
{
    // Searches and copies go by whole vectors, and so may pass the last node by up to four of the widest.
    private const int Padding = 64;

    private readonly int[] _lifted = new int[count + Padding];
    private readonly int[] _placesOfStem = new int[greatestDepth + 1];

    /// <summary>The nodes, and some padding.</summary>
    public int[] Nodes { get; } = new int[count + Padding];

    public int PlaceOf(int node)
    {
        fixed (int* first = Nodes)
        {
            return (int)(Find(first, node) - first);
        }
    }

    /// <summary>Moves the run of a subtree, which is to hang by another of its nodes, to just after its new parent.</summary>
    /// <param name="start">The place of the old top.</param>
    /// <param name="stem">Begins with the nodes from the new top up to the old one.</param>
    /// <param name="top">The rank of the old top among them.</param>
    /// <param name="sizes">The size that each node's subtree had before.</param>
    /// <param name="parent">The new parent.</param>
    public void Move(int start, int[] stem, int top, int[] sizes, int parent)
    {
        int size = sizes[stem[top]];
        int[] nodes = Nodes;
        Lift(start, stem, top, sizes);
        int target = PlaceOf(parent) + 1;
        if (target <= start)
        {
            Array.Copy(nodes, target, nodes, target + size, start - target);
        }
        else
        {
            target -= size;
            Array.Copy(nodes, start + size, nodes, start, target - start);
        }

        Array.Copy(_lifted, 0, nodes, target, size);
    }

    /// <summary>Writes the subtree's new order: each stem node with its old descendants, less the run of the stem node before it.</summary>
    private void Lift(int start, int[] stem, int top, int[] sizes)
    {
        fixed (int* nodes = Nodes, lifted = _lifted)
        {
            int* inner = nodes + start;
            for (int rank = top; rank > 0; rank--)
            {
                _placesOfStem[rank] = (int)(inner - nodes);
                inner = Find(inner, stem[rank - 1]);
            }

            int* innerEnd = inner + sizes[stem[0]];
            int* next = Append(inner, innerEnd, lifted);
            for (int rank = 1; rank <= top; rank++)
            {
                int* outer = nodes + _placesOfStem[rank];
                int* outerEnd = outer + sizes[stem[rank]];
                next = Append(innerEnd, outerEnd, Append(outer, inner, next));
                inner = outer;
                innerEnd = outerEnd;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append(int* from, int* end, int* to)
    {
        int width = Vector<int>.Count;
        int* after = to + (end - from);
        do
        {
            Unsafe.WriteUnaligned(to, Lanes.At(from));
            Unsafe.WriteUnaligned(to + width, Lanes.At(from + width));
            from += 2 * width;
            to += 2 * width;
        }
        while (from < end);

        return after;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Find(int* at, int node)
    {
        var sought = Vector.Create(node);
        int width = Vector<int>.Count;
        for (; ; at += 4 * width)
        {
            var first = Vector.Equals(Lanes.At(at), sought);
            var second = Vector.Equals(Lanes.At(at + width), sought);
            var third = Vector.Equals(Lanes.At(at + 2 * width), sought);
            var fourth = Vector.Equals(Lanes.At(at + 3 * width), sought);
            if (Lanes.Bits(first | second | third | fourth) != 0)
            {
                ulong early = Lanes.Bits(first) | Lanes.Bits(second) << width;
                ulong late = Lanes.Bits(third) | Lanes.Bits(fourth) << width;
                return at + BitOperations.TrailingZeroCount(early | late << 2 * width);
            }
        }
    }
}
