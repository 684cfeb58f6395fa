namespace SolidTP.Plugins.Network.Simplex;

/// <summary>
/// The two paths of a tree that lead from the ends of an arc up to their apex, which is left out. A pivot passes along them
/// three times, and reading a list is several times as fast as following parents.
/// </summary>
/// <param name="parents">Each node's parent. The root is its own.</param>
/// <param name="greatestDepth">The most links that can lie between a node and the root.</param>
internal sealed class Cycle(int[] parents, int greatestDepth)
{
    // Which climb last passed each node.
    private readonly long[] _passedBy = new long[parents.Length];
    private long _climbs;

    public Path FromTail { get; } = new(greatestDepth);

    public Path FromHead { get; } = new(greatestDepth);

    /// <summary>
    /// Climbs from both ends in step, until one meets the other's trail. Choosing the lower end at each step would climb less,
    /// but no processor could predict the choice.
    /// </summary>
    public void Trace(int tail, int head)
    {
        long ofTail = ++_climbs;
        long ofHead = ++_climbs;
        int[] parent = parents;
        long[] passedBy = _passedBy;
        int[] fromTail = FromTail.Nodes;
        int[] fromHead = FromHead.Nodes;
        for (int steps = 0; ; steps++, tail = parent[tail], head = parent[head])
        {
            fromTail[steps] = tail;
            fromHead[steps] = head;
            if (passedBy[tail] == ofHead)
            {
                FromTail.Length = steps;
                FromHead.EndAt(tail);
                return;
            }

            passedBy[tail] = ofTail;
            if (passedBy[head] == ofTail)
            {
                FromHead.Length = steps;
                FromTail.EndAt(head);
                return;
            }

            passedBy[head] = ofHead;
        }
    }

    /// <summary>Nodes, each followed by its parent.</summary>
    internal sealed class Path(int greatestDepth)
    {
        public int[] Nodes { get; } = new int[greatestDepth + 1];

        public int Length { get; set; }

        public void EndAt(int apex)
        {
            int length = 0;
            while (Nodes[length] != apex)
            {
                length++;
            }

            Length = length;
        }
    }
}
