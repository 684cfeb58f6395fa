using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>An optimal basis in terms of cells, from which a problem with other numbers can be solved.</summary>
internal sealed class WarmStart
{
    private readonly int _cellCount;
    private readonly List<int> _basicSlacks = [];
    private readonly List<int> _basicCells = [];
    private readonly List<int> _fullCells = [];

    public WarmStart(WorkingSet set, Tableau tableau)
    {
        _cellCount = set.Problem.CellCount;
        Duals = [.. tableau.Duals];
        for (int variable = 0; variable < set.Program.Variables; variable++)
        {
            if (variable < set.Program.Rows && tableau.IsBasic[variable])
            {
                _basicSlacks.Add(variable);
            }
            else if (variable >= set.Program.Rows && tableau.Move[variable] <= 0)
            {
                (tableau.IsBasic[variable] ? _basicCells : _fullCells).Add(set.CellOf(variable));
            }
        }
    }

    public double[] Duals { get; }

    public bool Fits(WorkingSet set) => set.Problem.CellCount == _cellCount && set.Program.Rows == Duals.Length;

    /// <summary>
    /// Adds the cells that were in use to an empty set, and returns the basis, with slacks for cells that are now closed.
    /// </summary>
    public int[] Apply(WorkingSet set)
    {
        _basicCells.ForEach(set.Add);
        int rows = set.Program.Rows;
        var basic = _basicSlacks.Concat(Enumerable.Range(rows, set.Program.Variables - rows));
        int[] basis = [.. basic.Union(Enumerable.Range(0, rows)).Take(rows)];
        _fullCells.ForEach(set.Add);
        return basis;
    }
}
