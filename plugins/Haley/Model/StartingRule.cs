namespace SolidTP.Plugins.Haley;

/// <summary>
/// The textbook starting rules, for any set of rims. Each picks a cell, gives it all that its rims allow, and crosses out
/// one rim that this fills. No later cell lies in a crossed-out rim, so the picked cells always form a basis. Rims that are
/// left short, and side rows, are the first phase's work.
/// </summary>
internal sealed class StartingRule
{
    public const string Auto = "auto";
    public const string NorthWest = "north-west";
    public const string LeastCost = "least-cost";
    public const string Vogel = "vogel";

    private readonly SparseModel _model;
    private readonly Place[] _places;
    private readonly bool[] _isRim;
    private readonly bool[] _isCrossedOut;
    private readonly double[] _sums;

    private StartingRule(SparseModel model)
    {
        _model = model;
        _places = new Place[model.VariableCount];
        _isCrossedOut = new bool[model.CellCount];
        _isRim = new bool[model.RowCount];
        _sums = new double[model.RowCount];
        for (int cell = 0; cell < model.CellCount; cell++)
        {
            _isCrossedOut[cell] = model.Limits.IsFixed(cell);
        }

        for (int row = 0; row < model.RowCount; row++)
        {
            _places[model.SumOf(row)] = Place.Basic;
            _isRim[row] = true;
            foreach (var entry in model.CellsOf(row))
            {
                _isRim[row] &= entry.Weight == 1;
                _sums[row] += model.Limits.Lower[entry.Index];
            }
        }
    }

    /// <summary>The basis that the named rule starts from.</summary>
    public static Place[] Apply(string rule, SparseModel model, CancellationToken cancellation)
    {
        var start = new StartingRule(model);
        int[] cells = new int[model.CellCount];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = cell;
        }

        if (rule != NorthWest)
        {
            double[] cost = model.Cost;
            Array.Sort(cells, (left, right) => cost[left] == cost[right] ? left - right : cost[left].CompareTo(cost[right]));
        }

        if (rule == Vogel)
        {
            start.FillByPenalty(cells, cancellation);
        }
        else
        {
            Array.ForEach(cells, start.Fill);
        }

        return start._places;
    }

    /// <summary>The basis with no cell in it.</summary>
    public static Place[] Empty(SparseModel model) => new StartingRule(model)._places;

    private double Shortfall(int row) => _isRim[row] ? _model.Limits.Lower[_model.SumOf(row)] - _sums[row] : 0;

    /// <summary>Vogel: serve first the short rim that would lose most by missing its cheapest cell.</summary>
    private void FillByPenalty(int[] cheapestFirst, CancellationToken cancellation)
    {
        var cellsOf = new List<int>[_model.RowCount];
        for (int row = 0; row < cellsOf.Length; row++)
        {
            cellsOf[row] = [];
        }

        foreach (int cell in cheapestFirst.Reverse())
        {
            foreach (var entry in _model.Column(cell))
            {
                cellsOf[entry.Index].Add(cell);
            }
        }

        while (CellOfGreatestPenalty(cellsOf) is >= 0 and var cell)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(cell);
        }
    }

    /// <param name="cellsOf">The cells of each row, cheapest last.</param>
    private int CellOfGreatestPenalty(List<int>[] cellsOf)
    {
        var (best, greatest) = (-1, double.NegativeInfinity);
        for (int row = 0; row < cellsOf.Length; row++)
        {
            var cells = cellsOf[row];
            if (Shortfall(row) <= 0 || !DropCrossedOut(cells, 1))
            {
                continue;
            }

            // A rim with one cell left has no choice to lose, so it waits.
            double penalty = DropCrossedOut(cells, 2) ? _model.Cost[cells[^2]] - _model.Cost[cells[^1]] : -1;
            if (penalty > greatest || (penalty == greatest && _model.Cost[cells[^1]] < _model.Cost[best]))
            {
                (best, greatest) = (cells[^1], penalty);
            }
        }

        return best;
    }

    /// <summary>Removes cells until the one at a given rank from the end is open; false if there is none.</summary>
    private bool DropCrossedOut(List<int> cells, int rank)
    {
        while (cells.Count >= rank && _isCrossedOut[cells[^rank]])
        {
            cells.RemoveAt(cells.Count - rank);
        }

        return cells.Count >= rank;
    }

    private void Fill(int cell)
    {
        if (_isCrossedOut[cell])
        {
            return;
        }

        _isCrossedOut[cell] = true;
        var (amount, rim, side) = Allocation(cell);
        if (rim < 0)
        {
            return;
        }

        double capacity = _model.Limits.Upper[cell] - _model.Limits.Lower[cell];
        foreach (var entry in _model.Column(cell))
        {
            _sums[entry.Index] += Math.Min(amount, capacity);
        }

        if (capacity < amount)
        {
            _places[cell] = Place.AtUpper;
            return;
        }

        _places[cell] = Place.Basic;
        _places[_model.SumOf(rim)] = side;
        foreach (var entry in _model.CellsOf(rim))
        {
            _isCrossedOut[entry.Index] = true;
        }
    }

    /// <summary>
    /// As much as the cell's shortest rim needs and its fullest allows, with the rim that decides; −1 if none is short.
    /// </summary>
    private (double Amount, int Rim, Place Side) Allocation(int cell)
    {
        var (need, shortest) = (0.0, -1);
        var (room, fullest) = (double.PositiveInfinity, -1);
        foreach (var entry in _model.Column(cell))
        {
            int row = entry.Index;
            if (Shortfall(row) > need)
            {
                (need, shortest) = (Shortfall(row), row);
            }

            double left = _model.Limits.Upper[_model.SumOf(row)] - _sums[row];
            if (_isRim[row] && left < room)
            {
                (room, fullest) = (left, row);
            }
        }

        return shortest < 0 || need < room ? (need, shortest, Place.AtLower) : (room, fullest, Place.AtUpper);
    }
}
