namespace SolidTP.Plugins.Transforms;

/// <summary>
/// How much of each amount of a plan counts towards its origin's lower rim, and how much towards its destination's.
/// </summary>
internal sealed class CompulsoryShares
{
    private readonly Plan _plan;
    private readonly RimSet _supplies;
    private readonly RimSet _demands;

    // A line is an origin, or the number of origins plus a destination. Each has the room left in its lower rim.
    private readonly Rational[] _room;
    private readonly Dictionary<(int Line, int Cell), Rational> _shares = [];
    private readonly ILookup<int, int> _usedCells;

    public CompulsoryShares(Plan plan, RimSet supplies, RimSet demands)
    {
        (_plan, _supplies, _demands) = (plan, supplies, demands);
        _room = [.. supplies.Min.Concat(demands.Min).Select(Rational.FromDouble)];
        _usedCells = plan.SelectMany(used => LinesOf(used.Cell), (used, line) => (line, used.Cell))
            .ToLookup(pair => pair.line, pair => pair.Cell);
    }

    public Rational OfRow(int cell) => Share(LinesOf(cell)[0], cell);

    public Rational OfColumn(int cell) => Share(LinesOf(cell)[1], cell);

    /// <summary>
    /// Counts every unit towards one of its two lower rims, by augmenting paths; false if they have too little room.
    /// </summary>
    public bool CoverEveryAmount()
    {
        foreach (int cell in _plan.Cells)
        {
            Rational Uncovered() => _plan.ExactAmount(cell) - OfRow(cell) - OfColumn(cell);
            while (Uncovered().Sign > 0)
            {
                if (!Augment(cell, Uncovered()))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Raises the shares until each lower rim is met. A unit may count towards both of its rims.</summary>
    public void FillCompulsoryLines()
    {
        foreach (var line in _usedCells)
        {
            foreach (int cell in line)
            {
                Add(line.Key, cell, Exact.Least(_room[line.Key], _plan.ExactAmount(cell) - Share(line.Key, cell)));
            }
        }
    }

    // A full line makes room by handing its share of some cell to that cell's other line.
    private bool Augment(int start, Rational wanted)
    {
        var reachedBy = LinesOf(start).ToDictionary(line => line, _ => (Cell: start, Most: wanted));
        Queue<int> queue = new(LinesOf(start));
        while (queue.TryDequeue(out int line))
        {
            if (_room[line].Sign > 0)
            {
                var amount = Exact.Least(_room[line], reachedBy[line].Most);
                for (int cell = reachedBy[line].Cell; cell != start; cell = reachedBy[line].Cell)
                {
                    Add(line, cell, amount);
                    line = OtherLine(line, cell);
                    Add(line, cell, -amount);
                }

                Add(line, start, amount);
                return true;
            }

            foreach (int cell in _usedCells[line].Where(cell => Share(line, cell).Sign > 0))
            {
                if (reachedBy.TryAdd(OtherLine(line, cell), (cell, Exact.Least(reachedBy[line].Most, Share(line, cell)))))
                {
                    queue.Enqueue(OtherLine(line, cell));
                }
            }
        }

        return false;
    }

    private int[] LinesOf(int cell) => [_supplies.Groups.GroupOf(cell), _supplies.Groups.Count + _demands.Groups.GroupOf(cell)];

    private int OtherLine(int line, int cell) => LinesOf(cell).Sum() - line;

    private Rational Share(int line, int cell) => _shares.GetValueOrDefault((line, cell));

    private void Add(int line, int cell, Rational amount)
    {
        _shares[(line, cell)] = Share(line, cell) + amount;
        _room[line] -= amount;
    }
}
