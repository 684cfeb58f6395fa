namespace SolidTP.Verification;

/// <summary>
/// Lists the plans of whole amounts, cell by cell, in integer arithmetic. It skips an amount only when some row could no
/// longer be met, and shares no idea with a simplex method: that is what makes it a ground truth.
/// </summary>
internal sealed class PlanSearch
{
    /// <summary>The most cells: the search recurses once for each.</summary>
    public const int MostCells = 256;

    /// <summary>Making and valuing a plan takes about as long as trying this many amounts.</summary>
    public const int StepsForAPlan = 30;

    private const double LargestAmount = 1e15;

    private readonly long[] _lower;
    private readonly long[] _upper;
    private readonly double[] _amounts;
    private readonly List<(WholeRow Row, long Weight)>[] _rowsOf;
    private readonly List<WholeRow> _rows = [];
    private readonly bool[] _startsHigh;
    private WholeRow? _cost;

    /// <param name="problem">The problem.</param>
    /// <param name="capacities">A finite greatest amount for each cell.</param>
    /// <exception cref="DeclinedException">The numbers are too large.</exception>
    public PlanSearch(Problem problem, double[] capacities)
    {
        static long Whole(double amount) => amount <= LargestAmount ? (long)Math.Max(-1, amount) : throw TooLarge();
        _lower = [.. Enumerable.Range(0, problem.CellCount).Select(cell => Whole(Tolerance.Ceiling(problem.Lower[cell])))];
        _upper = [.. capacities.Select(capacity => Whole(Tolerance.Floor(capacity)))];
        _amounts = new double[problem.CellCount];
        _startsHigh = new bool[problem.CellCount];
        _rowsOf = [.. _amounts.Select(_ => new List<(WholeRow, long)>())];
        for (int row = 0; row < problem.RowCount; row++)
        {
            var (min, max) = problem.LimitsOf(row);
            _ = AddRow(problem.TermsOf(row), min, max) ?? throw TooLarge();
        }
    }

    /// <summary>The amounts that may still be tried. A search that ends with none left was cut short.</summary>
    public long StepsLeft { get; set; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The greatest amount that each cell's bound and rows allow; +∞ where they set none.</summary>
    public static double[] Capacities(Problem problem)
    {
        double[] capacities = [.. Enumerable.Range(0, problem.CellCount).Select(problem.CapacityOf)];
        for (int row = 0; row < problem.RowCount; row++)
        {
            var terms = problem.TermsOf(row);
            foreach (var term in terms.All(term => term.Weight >= 0) ? terms.Where(term => term.Weight > 0) : [])
            {
                capacities[term.Cell] = Math.Min(capacities[term.Cell], problem.LimitsOf(row).Max / term.Weight);
            }
        }

        return capacities;
    }

    /// <summary>
    /// An amount that by itself meets a cell's lower bound and the min of each row in which its weight is positive.
    /// </summary>
    public static double Ample(Problem problem, int cell) =>
        Math.Ceiling(
            Enumerable.Range(0, problem.RowCount)
                .SelectMany(
                    row => problem.TermsOf(row).Where(term => term.Cell == cell && term.Weight > 0),
                    (row, term) => problem.LimitsOf(row).Min / term.Weight)
                .Append(problem.Lower[cell])
                .Max());

    /// <summary>Up to <paramref name="count"/> plans of whole amounts, each from a short random search.</summary>
    public static List<Plan> Samples(Problem problem, Random random, int count)
    {
        List<Plan> plans = [];
        if (problem.CellCount > MostCells)
        {
            return plans;
        }

        try
        {
            var search = new PlanSearch(
                problem,
                [.. Capacities(problem).Select((most, cell) => double.IsFinite(most) ? most : Ample(problem, cell) + 2)]);
            for (int attempt = 0; attempt < count; attempt++)
            {
                search.StepsLeft = 40 * problem.CellCount;
                search.Run(
                    random,
                    plan =>
                    {
                        plans.Add(plan);
                        return false;
                    });
            }
        }
        catch (DeclinedException)
        {
            // Samples are a help, not a need: a solver supplies plans where the numbers are too large for these.
        }

        return plans;
    }

    /// <summary>From now on, lists only plans that are cheaper than the last one listed, if the costs' digits allow.</summary>
    public void SkipDearerPlans(IEnumerable<Term> costs)
    {
        Term[] terms = [.. costs];
        _cost = AddRow(terms, double.NegativeInfinity, double.PositiveInfinity);
        Array.ForEach(terms, term => _startsHigh[term.Cell] = term.Weight < 0);
    }

    /// <summary>Visits plans until the visitor returns false or the steps are spent.</summary>
    /// <param name="random">Where each cell starts in its range; null for its cheaper end.</param>
    /// <param name="visit">Takes a plan and says whether to go on.</param>
    /// <returns>Whether every plan was visited.</returns>
    public bool Run(Random? random, Func<Plan, bool> visit) =>
        _rows.Exists(row => row.Room(1).Rise < 0)
        || _lower.Zip(_upper).Any(cell => cell.First > cell.Second)
        || Fill(0, random, visit);

    private static DeclinedException TooLarge() => new("its numbers are too large to enumerate");

    private WholeRow? AddRow(IReadOnlyList<Term> terms, double min, double max)
    {
        var row = WholeRow.From(terms, min, max, _lower, _upper);
        if (row is not null)
        {
            _rows.Add(row);
            foreach (var (term, weight) in terms.Zip(row.Weights).Where(entry => entry.Second != 0))
            {
                _rowsOf[term.Cell].Add((row, weight));
            }
        }

        return row;
    }

    private bool Fill(int cell, Random? random, Func<Plan, bool> visit)
    {
        if (cell == _amounts.Length)
        {
            return Visit(visit);
        }

        var (least, greatest) = RangeOf(cell);
        long count = greatest - least + 1;
        long start = count > 0 ? random?.NextInt64(count) ?? 0 : 0;
        bool goesOn = true;
        for (long tried = 0; goesOn && tried < count; tried++)
        {
            long offset = (start + tried) % count;
            long amount = _startsHigh[cell] ? greatest - offset : least + offset;
            Fix(cell, amount, 1);

            // From the cheaper end, once one amount is too dear so are all that follow.
            bool isTooDear = _cost is not null && _cost.Least > _cost.Max;
            goesOn = --StepsLeft > 0 && !Cancellation.IsCancellationRequested && (isTooDear || Fill(cell + 1, random, visit));
            Fix(cell, amount, -1);
            count = isTooDear ? 0 : count;
        }

        return goesOn;
    }

    private bool Visit(Func<Plan, bool> visit)
    {
        _cost?.Max = _cost.Least - 1;
        return visit(Plan.FromDense(_amounts));
    }

    private (long Least, long Greatest) RangeOf(int cell)
    {
        var (least, greatest) = (_lower[cell], _upper[cell]);
        foreach (var (row, weight) in _rowsOf[cell])
        {
            var (rise, fall) = row.Room(weight);
            (least, greatest) = (Math.Max(least, _upper[cell] - fall), Math.Min(greatest, _lower[cell] + rise));
        }

        return (least, greatest);
    }

    // A direction of 1 fixes the cell at the amount, and −1 frees it again.
    private void Fix(int cell, long amount, int direction)
    {
        _amounts[cell] = amount;
        foreach (var (row, weight) in _rowsOf[cell])
        {
            row.Move(weight, direction * (amount - _lower[cell]), direction * (amount - _upper[cell]));
        }
    }
}
