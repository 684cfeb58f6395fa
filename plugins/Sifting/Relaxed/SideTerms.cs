namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>The terms of all side rows, in the order of their cells.</summary>
internal sealed class SideTerms
{
    public SideTerms(Problem problem)
    {
        List<int> cells = [];
        List<int> rows = [];
        List<double> weights = [];
        int row = problem.FirstRowOf(problem.Margins.Count);
        foreach (SideRow side in problem.SideRows)
        {
            foreach (Term term in side.Terms)
            {
                if (term.Weight != 0)
                {
                    cells.Add(term.Cell);
                    rows.Add(row);
                    weights.Add(term.Weight);
                }
            }

            row++;
        }

        Cells = [.. cells];
        Rows = new int[Cells.Length];
        Weights = new double[Cells.Length];
        int[] order = [.. Enumerable.Range(0, Cells.Length)];
        Array.Sort(Cells, order);
        for (int term = 0; term < order.Length; term++)
        {
            Rows[term] = rows[order[term]];
            Weights[term] = weights[order[term]];
        }
    }

    public int[] Cells { get; }

    public int[] Rows { get; }

    public double[] Weights { get; }

    /// <summary>The places of the terms whose cells are from firstCell up to, but not including, endCell.</summary>
    public (int First, int End) Between(int firstCell, int endCell) => (FirstFrom(firstCell), FirstFrom(endCell));

    private int FirstFrom(int cell)
    {
        int low = 0;
        for (int high = Cells.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Cells[middle] < cell ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
