namespace SolidTP.Plugins.Haley;

/// <summary>Chooses the cell to branch on by how much the bound rose when it was pushed down and up before.</summary>
internal sealed class PseudoCosts(SparseModel model)
{
    /// <summary>An amount this near a whole number is not branched on unless fractions confirm that it is not whole.</summary>
    private const double NearlyWhole = 1e-6;

    private readonly Gains _down = new(model.CellCount);
    private readonly Gains _up = new(model.CellCount);

    public void Learn(Node node, double bound)
    {
        if (node.Cell >= 0 && Math.Abs(node.Push) > NearlyWhole && double.IsFinite(bound - node.Bound))
        {
            (node.Push > 0 ? _up : _down).Add(node.Cell, Math.Max(0, bound - node.Bound) / Math.Abs(node.Push));
        }
    }

    /// <summary>The cell with a fractional amount whose two branches promise most; −1 if all look whole.</summary>
    public int Choose(Tableau tableau)
    {
        var (best, highest) = (-1, -1.0);
        foreach (int cell in tableau.Basic)
        {
            double amount = tableau.Values[cell];
            double fraction = amount - Math.Floor(amount);
            if (model.IsWhole(cell) && Math.Min(fraction, 1 - fraction) > Math.Max(NearlyWhole, tableau.AmountTolerance / 1e3)
                && amount > tableau.Limits.Lower[cell] && amount < tableau.Limits.Upper[cell])
            {
                double score = _down.Expected(cell) * fraction * _up.Expected(cell) * (1 - fraction);
                (best, highest) = score > highest ? (cell, score) : (best, highest);
            }
        }

        return best;
    }

    /// <summary>The gains for each unit of push in one direction.</summary>
    private sealed class Gains(int cellCount)
    {
        private readonly double[] _sums = new double[cellCount];
        private readonly int[] _counts = new int[cellCount];
        private double _total;
        private long _count;

        public void Add(int cell, double gain)
        {
            _sums[cell] += gain;
            _counts[cell]++;
            _total += gain;
            _count++;
        }

        /// <summary>A cell's mean gain, never quite 0. An untried cell is given the benefit of the doubt.</summary>
        public double Expected(int cell)
        {
            double mean = _total > 0 ? _total / _count : 1;
            return _counts[cell] == 0 ? 2 * mean : (_sums[cell] / _counts[cell]) + (mean / 1e3);
        }
    }
}
