using System.Runtime.CompilerServices;
using SolidTP.Plugins.Sifting.Algebra;

namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>What to look for among the cells outside the working set.</summary>
/// <param name="Duals">Multipliers of the problem's rows, which give the reduced costs. The least are chosen.</param>
/// <param name="Limit">Only cells whose reduced cost is below this qualify.</param>
/// <param name="PerRim">How many to choose for each rim.</param>
/// <param name="Overall">How many to choose from the whole array.</param>
internal sealed record PricingQuery(double[] Duals, double Limit, int PerRim, int Overall)
{
    /// <summary>
    /// Multipliers that prove the working set infeasible. Given these, the cells that spoil the proof qualify instead.
    /// </summary>
    public double[]? Farkas { get; init; }

    /// <summary>
    /// Reduced costs this close are put in a scattered order, so that ties do not all fall in one corner of the array.
    /// </summary>
    public double Tie { get; init; }
}

/// <summary>
/// One thread's walk over lines of the array, a line being the cells that differ only on the last axis. Along a line each
/// margin gives either one potential or a run of them, so no matrix is needed.
/// </summary>
internal sealed class PricingPass
{
    private readonly WorkingSet _set;
    private readonly PricingQuery _query;
    private readonly Grouping[] _rims;
    private readonly int[] _firstRow;
    private readonly int[] _stride;
    private readonly int[] _rimOfLine;
    private readonly double[] _reduced;
    private readonly double[] _spoiling;
    private readonly Shortlists[] _byRim;

    public PricingPass(WorkingSet set, PricingQuery query)
    {
        (_set, _query) = (set, query);
        Problem problem = set.Problem;
        int margins = problem.Margins.Count;
        (_rims, _byRim) = (new Grouping[margins], new Shortlists[query.PerRim > 0 ? margins : 0]);
        (_firstRow, _stride, _rimOfLine) = (new int[margins], new int[margins], new int[margins]);
        for (int margin = 0; margin < margins; margin++)
        {
            _rims[margin] = problem.RimsOf(margin);
            _firstRow[margin] = problem.FirstRowOf(margin);
            _stride[margin] = _rims[margin].Strides[^1];
        }

        for (int margin = 0; margin < _byRim.Length; margin++)
        {
            // Rims that ask for no flow need no cells but those that lower the cost.
            double limit = problem.Margins[margin].Min.Greatest > 0 ? double.PositiveInfinity : 0;
            int rims = _rims[margin].Count;
            _byRim[margin] = new Shortlists(rims, Math.Min(query.PerRim, problem.CellCount / rims), limit);
        }

        Overall = new Shortlists(1, Math.Min(query.Overall, problem.CellCount), double.PositiveInfinity);
        _reduced = new double[problem.Shape.Sizes[^1]];
        _spoiling = new double[_reduced.Length];
    }

    public Shortlists Overall { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Walk(ReadOnlySpan<double> cost, int firstLine, int endLine, CancellationToken cancellation)
    {
        for (int line = firstLine; line < endLine && !cancellation.IsCancellationRequested; line++)
        {
            int firstCell = line * _reduced.Length;
            for (int margin = 0; margin < _rims.Length; margin++)
            {
                _rimOfLine[margin] = _rims[margin].GroupOf(firstCell);
            }

            cost.Slice(firstCell, _reduced.Length).CopyTo(_reduced);
            double shared = Subtract(_query.Duals, _reduced, firstCell);
            double[] tested = _reduced;
            double limit = _query.Limit + shared;
            if (_query.Farkas is { } farkas)
            {
                Array.Clear(tested = _spoiling);
                limit = _query.Limit + Subtract(farkas, tested, firstCell);
            }

            for (int at = Dense.NextBelow(tested, 0, limit); at < tested.Length; at++)
            {
                if (tested[at] < limit)
                {
                    Offer(firstCell + at, at, _reduced[at] - shared);
                }
            }
        }
    }

    public void Merge(PricingPass other)
    {
        Overall.Merge(other.Overall);
        for (int margin = 0; margin < _byRim.Length; margin++)
        {
            _byRim[margin].Merge(other._byRim[margin]);
        }
    }

    /// <summary>The chosen cells in rising order, some more than once.</summary>
    public List<int> Chosen()
    {
        List<int> cells = [];
        Overall.CopyCellsTo(cells);
        foreach (Shortlists lists in _byRim)
        {
            lists.CopyCellsTo(cells);
        }

        cells.Sort();
        return cells;
    }

    /// <summary>Subtracts the multipliers that vary along the line, and returns the sum of those that its cells share.</summary>
    private double Subtract(double[] multipliers, double[] line, int firstCell)
    {
        double shared = 0;
        for (int margin = 0; margin < _rims.Length; margin++)
        {
            int row = _firstRow[margin] + _rimOfLine[margin];
            if (_stride[margin] == 0)
            {
                shared += multipliers[row];
            }
            else if (_stride[margin] == 1)
            {
                Dense.AddScaled(line, -1, multipliers.AsSpan(row));
            }
            else
            {
                for (int at = 0; at < line.Length; at++)
                {
                    line[at] -= multipliers[row + (at * _stride[margin])];
                }
            }
        }

        SideTerms side = _set.SideTerms;
        for ((int term, int end) = side.Between(firstCell, firstCell + line.Length); term < end; term++)
        {
            line[side.Cells[term] - firstCell] -= side.Weights[term] * multipliers[side.Rows[term]];
        }

        return shared;
    }

    private void Offer(int cell, int at, double reduced)
    {
        bool isWanted = reduced < Overall.Threshold(0);
        for (int margin = 0; margin < _byRim.Length; margin++)
        {
            isWanted |= reduced < _byRim[margin].Threshold(_rimOfLine[margin] + (at * _stride[margin]));
        }

        if (!isWanted || !_set.CanAdd(cell))
        {
            return;
        }

        double key = reduced + (_query.Tie * Scatter.Of(cell));
        Overall.Offer(0, key, cell);
        for (int margin = 0; margin < _byRim.Length; margin++)
        {
            _byRim[margin].Offer(_rimOfLine[margin] + (at * _stride[margin]), key, cell);
        }
    }
}
