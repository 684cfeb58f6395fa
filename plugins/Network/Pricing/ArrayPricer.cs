using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// Prices the whole cost array and lists the best few cells of each row and each column: while a node is starved, of the
/// cells that could feed it; then, of those with a negative reduced cost. The scan is in floating point, with prices rounded
/// up so that it misses no cell, and a doubtful cell is priced again exactly.
/// </summary>
internal sealed class ArrayPricer<T>
    where T : struct, IWhole<T>
{
    // Starting a thread takes as long as scanning this many cells a few times.
    private const int CellsPerThread = 2_000_000;
    private const int BandRows = 32;
    private const int ExactBits = 53;

    // The relative rounding of a price, far above what the few operations on it can lose; and the least absolute one.
    private const double Rounding = 1e-14;
    private const double Underflow = 1e-320;

    // Sums of prices up to this size cannot overflow, whatever cost they meet.
    private const double LargestPrice = 1e290;

    // A prime above any count, so that its multiples visit every remainder once, in a scattered order.
    private const long Scatter = 2654435761;

    private readonly FlowNetwork<T> _network;
    private readonly SpanningTree<T> _tree;
    private readonly ShortList<T> _list;
    private readonly BestCells _byRow;

    // One for each thread.
    private readonly BestCells[] _byColumn;
    private readonly double[] _columnPrices;
    private readonly bool _isExact;
    private readonly bool _hasClosedCells;
    private int _passes;

    public ArrayPricer(FlowNetwork<T> network, SpanningTree<T> tree, ShortList<T> list, int threads)
    {
        _network = network;
        _tree = tree;
        _list = list;
        _byRow = new BestCells(network.Origins);
        int usefulThreads = Math.Min(network.Origins / BandRows, network.CellCount / CellsPerThread);
        _byColumn = new BestCells[Math.Max(1, Math.Min(threads, usefulThreads))];
        for (int thread = 0; thread < _byColumn.Length; thread++)
        {
            _byColumn[thread] = new BestCells(network.Destinations);
        }

        _columnPrices = new double[network.Destinations];
        Transport transport = network.Transport;
        _isExact = transport.Costs.IsWhole && transport.CostBits <= ExactBits;
        _hasClosedCells = transport.Cells.Max.Least <= transport.Cells.Min.Greatest;
    }

    /// <summary>Lists up to so many improving cells of each row and column. False if the array has none.</summary>
    public bool AddCells(int each)
    {
        bool starved = _tree.Shortages > 0;
        for (int column = 0; column < _columnPrices.Length; column++)
        {
            int node = _network.Origins + column;
            _columnPrices[column] = starved && _tree.Starved[node] == 0 ? double.NegativeInfinity : Price(_tree.Potentials[node]);
        }

        // A negative reduced cost is at least one unit below zero, so this limit lets no tie through.
        double limit = starved ? double.PositiveInfinity : -_network.Transport.Costs.Unit / 2;
        _byRow.Reset(each, limit);
        foreach (BestCells columns in _byColumn)
        {
            columns.Reset(each, limit);
        }

        _passes++;
        if (_byColumn.Length == 1)
        {
            ScanRows(0, _network.Origins, _byColumn[0]);
        }
        else
        {
            ScanOnThreads();
        }

        return ListBest();
    }

    private void ScanOnThreads()
    {
        int rows = _network.Origins;
        SharedWork.Run((rows + BandRows - 1) / BandRows, _byColumn.Length, (band, thread) =>
            ScanRows(band * BandRows, Math.Min((band + 1) * BandRows, rows), _byColumn[thread]));
        for (int thread = 1; thread < _byColumn.Length; thread++)
        {
            _byColumn[0].Merge(_byColumn[thread]);
        }
    }

    private void ScanRows(int first, int end, BestCells columns)
    {
        Table cost = _network.Transport.Cost;
        int width = _network.Destinations;
        double[]? expanded = cost.IsConstant || cost.Grouping is not null ? new double[width] : null;
        for (int row = first; row < end; row++)
        {
            if (_tree.Starved[row] == 0)
            {
                for (int column = 0; expanded is not null && column < width; column++)
                {
                    expanded[column] = cost[row * width + column];
                }

                ScanRow(row, expanded ?? cost.Values.Slice(row * width, width), columns);
            }
        }
    }

    private unsafe void ScanRow(int row, ReadOnlySpan<double> costs, BestCells columns)
    {
        fixed (double* pinnedCosts = costs, prices = _columnPrices, bars = columns.Bars)
        {
            double price = Price(-_tree.Potentials[row]);
            var view = new CostScan.Row { Costs = pinnedCosts, Prices = prices, Bars = bars, Price = price, Length = costs.Length };

            // Each row starts elsewhere, or equal costs would send all rows to the same columns.
            int start = (int)((row + 7919L * (_passes & 0xFFFF)) * Scatter % costs.Length);
            ScanPart(row, view, start, costs.Length, columns);
            ScanPart(row, view, 0, start, columns);
        }
    }

    private unsafe void ScanPart(int row, in CostScan.Row view, int start, int end, BestCells columns)
    {
        double[] rowBars = _byRow.Bars;
        for (int column = start; (column = CostScan.NextBelowBar(view, column, end, rowBars[row])) < end; column++)
        {
            int cell = row * view.Length + column;
            if (_list.Contains(cell) || (_hasClosedCells && !_network.IsOpen(cell)))
            {
                continue;
            }

            double key = view.Costs[column] - (view.Price + view.Prices[column]);
            if (!_isExact && _tree.Shortages == 0 && !Improves(cell, key, Math.Abs(view.Price) + Math.Abs(view.Prices[column])))
            {
                continue;
            }

            if (key < rowBars[row])
            {
                _byRow.Keep(row, cell, key);
            }

            if (key < view.Bars[column])
            {
                columns.Keep(column, cell, key);
            }
        }
    }

    /// <summary>Whether a reduced cost is truly negative, given its rounded value and the size of the prices in it.</summary>
    private bool Improves(int cell, double rounded, double size) =>
        (size < LargestPrice && rounded < -4 * (Rounding * size + Underflow))
        || _network.StepOf(cell).ReducedCost(_tree.Potentials) < default(T);

    /// <summary>A double that is not below a potential.</summary>
    private double Price(T potential)
    {
        if (_isExact)
        {
            return potential.ToDouble();
        }

        double price = Math.Max(-LargestPrice, _network.Transport.Costs.ToDouble(potential));
        return price > LargestPrice ? double.PositiveInfinity : price + Rounding * Math.Abs(price) + Underflow;
    }

    /// <summary>Lists the chosen cells in a scattered order, so that each block of the list samples the whole array.</summary>
    private bool ListBest()
    {
        int before = _list.Count;
        int total = _byRow.Count + _byColumn[0].Count;
        int stride = (int)(Scatter % total);
        for (int visited = 0, place = 0; visited < total; visited++)
        {
            int cell = place < _byRow.Count ? _byRow[place] : _byColumn[0][place - _byRow.Count];
            if (cell >= 0)
            {
                _list.TryAdd(cell);
            }

            place += place < total - stride ? stride : stride - total;
        }

        return _list.Count > before;
    }
}
