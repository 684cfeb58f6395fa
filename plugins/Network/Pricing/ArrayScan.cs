using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// Reads the whole cost array, and finds the best few unlisted cells of each row and each column: those that are below zero
/// once their reduced cost has the premium taken off. It works in floating point, with prices rounded up so that it misses no
/// cell, and a doubtful cell is priced again exactly.
/// </summary>
internal sealed class ArrayScan<T>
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

    // The price of a line that the scan passes over.
    private const double Skipped = double.NegativeInfinity;

    private readonly FlowNetwork<T> _network;
    private readonly SpanningTree<T> _tree;
    private readonly ShortList<T> _list;
    private readonly AllowedCells? _allowed;
    private readonly BestCells _byRow;
    private readonly Scanner[] _scanners;

    // A cell's reduced cost is its cost less the prices of its two nodes.
    private readonly double[] _prices;
    private readonly bool _isExact;
    private readonly bool _hasFixedCells;
    private bool _listHasCells;
    private int _passes;

    public ArrayScan(FlowNetwork<T> network, SpanningTree<T> tree, ShortList<T> list, int threads)
    {
        _network = network;
        _tree = tree;
        _list = list;
        Transport transport = network.Transport;
        threads = Math.Max(1, Math.Min(threads, Math.Min(network.Origins / BandRows, network.CellCount / CellsPerThread)));
        _allowed = AllowedCells.AreFew(transport.Cost) ? new AllowedCells(transport.Cost) : null;
        _byRow = new BestCells(network.Origins);
        _scanners = new Scanner[_allowed is null ? threads : 1];
        for (int thread = 0; thread < _scanners.Length; thread++)
        {
            _scanners[thread] = new Scanner(new BestCells(network.Destinations), transport.Cost.NewBuffer());
        }

        _prices = new double[network.Origins + network.Destinations];
        _isExact = transport.Costs.IsWhole && transport.CostBits <= ExactBits;
        _hasFixedCells = transport.Upper.Least <= transport.Lower.Greatest;
    }

    /// <summary>The number of places that the last scan may have filled.</summary>
    public int Count => _byRow.Count + ByColumn.Count;

    private BestCells ByColumn => _scanners[0].Columns;

    public ref readonly Candidate this[int place] => ref place < _byRow.Count ? ref _byRow[place] : ref ByColumn[place - _byRow.Count];

    /// <summary>Finds up to so many cells of each row and of each column. The premium is in units, and may be infinite.</summary>
    public void Run(int ofRow, int ofColumn, double premium, bool withClosedLines)
    {
        _listHasCells = _list.HasCells;
        bool onlyFeeding = _tree.Shortages > 0 && premium > double.MaxValue;
        Scale costs = _network.Transport.Costs;
        double lift = onlyFeeding ? 0 : premium * costs.Unit;
        for (int node = 0; node < _prices.Length; node++)
        {
            bool isRow = node < _network.Origins;
            bool isStarved = _tree.Starved[node] > 0;
            bool isSkipped = (onlyFeeding && isStarved == isRow) || (_network.IsClosed(node) && !withClosedLines);
            _prices[node] = isSkipped ? Skipped : Price(isRow ? -_tree.Potentials[node] : _tree.Potentials[node]);
            _prices[node] += !isStarved ? 0 : isRow ? -lift : lift;
        }

        // A negative reduced cost is at least one unit below zero, so this limit lets no tie through. Rounding takes half a unit.
        double limit = onlyFeeding ? double.PositiveInfinity : costs.IsRounded ? -costs.Unit : -costs.Unit / 2;
        _byRow.Reset(ofRow, limit);
        foreach (Scanner scanner in _scanners)
        {
            scanner.Columns.Reset(ofColumn, limit);
        }

        int firstTurn = _passes++ == 0 && onlyFeeding && ofRow > 0 && _network.Origins > 4 * BandRows ? ScanSample() : 0;
        if (_scanners.Length == 1)
        {
            ScanRows(firstTurn, _network.Origins, _scanners[0]);
        }
        else
        {
            ScanOnThreads(firstTurn);
        }
    }

    /// <summary>In the first scan every cell qualifies, so a few rows show what is good enough to keep. Returns their number.</summary>
    private int ScanSample()
    {
        ScanRows(0, BandRows, _scanners[0]);
        double limit = _byRow.HighestBar();
        _byRow.Restrict(limit);
        foreach (Scanner scanner in _scanners)
        {
            scanner.Columns.Restrict(limit);
        }

        return BandRows;
    }

    private void ScanOnThreads(int firstTurn)
    {
        // The threads share the rows' places.
        _byRow.Open();
        int rows = _network.Origins;
        SharedWork.Run((rows - firstTurn + BandRows - 1) / BandRows, _scanners.Length, (band, thread) =>
            ScanRows(firstTurn + band * BandRows, Math.Min(firstTurn + (band + 1) * BandRows, rows), _scanners[thread]));
        for (int thread = 1; thread < _scanners.Length; thread++)
        {
            ByColumn.Merge(_scanners[thread].Columns);
        }
    }

    // In the order of a smooth table, each row would beat the one before in every column, so the turns are scattered.
    private void ScanRows(int firstTurn, int endTurn, Scanner scanner)
    {
        CostRows cost = _network.Transport.Cost;
        int stride = Scatter.Stride(cost.Height);
        int row = (int)((long)firstTurn * stride % cost.Height);
        for (scanner.Turn = firstTurn; scanner.Turn < endTurn; scanner.Turn++)
        {
            int next = Scatter.Next(row, stride, cost.Height);
            if (_prices[row] != Skipped)
            {
                if (_allowed is null)
                {
                    ScanRow(row, cost.Row(row, scanner.Buffer), cost.Distance(row, next), scanner);
                }
                else
                {
                    ScanAllowed(row, _allowed.Columns[row], _allowed.Costs[row], scanner);
                }
            }

            row = next;
        }
    }

    // Each row starts elsewhere, or equal costs would send all rows to the same columns.
    private int StartOf(int row, int length) => Scatter.Place(row + 7919 * _passes, length);

    private unsafe void ScanRow(int row, ReadOnlySpan<double> costs, int toNextRow, Scanner scanner)
    {
        fixed (double* first = costs, prices = &_prices[_network.Origins], bars = scanner.Columns.Bars)
        {
            double price = _prices[row];
            var view = new CostScan.Row { Costs = first, Following = first + toNextRow, Prices = prices, Bars = bars, Price = price };
            int start = StartOf(row, costs.Length);
            ScanPart(row, view, start, costs.Length, scanner);
            ScanPart(row, view, 0, start, scanner);
        }
    }

    private unsafe void ScanPart(int row, in CostScan.Row view, int start, int end, Scanner scanner)
    {
        double[] rowBars = _byRow.Bars;
        for (int from = start, column; (column = CostScan.NextBelowBar(view, from, end, rowBars[row])) < end;)
        {
            // Down a smooth slope each cell would beat the one before, so a slope is offered from its foot.
            int foot = column;
            while (column == from && foot + 1 < end && view.KeyAt(foot + 1) < view.KeyAt(foot))
            {
                foot++;
            }

            for (int at = foot; at >= column; at--)
            {
                if (view.KeyAt(at) is var key && (key < rowBars[row] || key < view.Bars[at]))
                {
                    Offer(row, at, view.Costs[at], scanner);
                }
            }

            from = foot + 1;
        }
    }

    private void ScanAllowed(int row, int[] allowed, double[] costs, Scanner scanner)
    {
        double rowPrice = _prices[row];
        ref double rowBar = ref _byRow.Bars[row];
        double[] prices = _prices;
        double[] bars = scanner.Columns.Bars;
        int origins = _network.Origins;
        for (int seen = 0, entry = StartOf(row, allowed.Length); seen < allowed.Length; seen++)
        {
            int column = allowed[entry];
            double key = costs[entry] - (rowPrice + prices[origins + column]);
            if (key < rowBar | key < bars[column])
            {
                Offer(row, column, costs[entry], scanner);
            }

            entry = Scatter.Next(entry, 1, allowed.Length);
        }
    }

    private void Offer(int row, int column, double cost, Scanner scanner)
    {
        int cell = row * _network.Destinations + column;
        if ((_listHasCells && _list.Contains(cell)) || (_hasFixedCells && _network.IsFixed(cell)))
        {
            return;
        }

        double rowPrice = _prices[row];
        double columnPrice = _prices[_network.Origins + column];
        double key = cost - (rowPrice + columnPrice);
        if (!_isExact && _tree.Shortages == 0 && !Improves(cell, cost, key, Math.Abs(rowPrice) + Math.Abs(columnPrice)))
        {
            return;
        }

        if (key < _byRow.Bars[row])
        {
            _byRow.Keep(row, new(key, cost, cell, scanner.Turn));
        }

        if (key < scanner.Columns.Bars[column])
        {
            scanner.Columns.Keep(column, new(key, cost, cell, scanner.Turn));
        }
    }

    /// <summary>Whether a reduced cost is truly negative, given its rounded value and the size of the prices in it.</summary>
    private bool Improves(int cell, double cost, double rounded, double size) =>
        (size < LargestPrice && rounded < -4 * (Rounding * size + Underflow))
        || _network.StepOf(cell, cost).ReducedCost(_tree.Potentials) < default(T);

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

    /// <summary>What one thread has for itself: the best cells of each column among its rows, and room for a row.</summary>
    private sealed record Scanner(BestCells Columns, double[] Buffer)
    {
        public int Turn { get; set; }
    }
}
