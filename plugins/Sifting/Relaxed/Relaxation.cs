using SolidTP.Plugins.Sifting.Algebra;
using SolidTP.Plugins.Sifting.FirstOrder;
using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>Sifting: solve on the working set, price the whole array, add the cells that would help, and repeat.</summary>
internal sealed class Relaxation
{
    private const int FirstCellsPerRim = 6;
    private const int RowsForFirstOrder = 500;
    private const double FinestAccuracy = 3e-5;
    private const double CoarsestAccuracy = 1e-4;
    private const double AccuracyOfFlatFace = 3e-4;
    private const double MostInteriorPerRow = 1.05;
    private const int FirstOrderStepsPerRow = 15;
    private const double DwarfingRatio = 1e5;
    private const double SpeckOfLargestAmount = 1e-13;
    private const double SpeckOfOwnRims = 0.01 * Tolerance.Relative;
    private const double LargestWithFraction = 1L << 52;

    private readonly SolveContext _context;
    private readonly Pricer _pricer;
    private readonly RepresentationError _representationError;
    private readonly double _costUnit;
    private readonly Random _random = new(1);
    private int _cellsPerRim = FirstCellsPerRim;

    public Relaxation(Problem problem, SolveContext context)
    {
        _context = context;
        Set = new WorkingSet(problem);
        _pricer = new Pricer(Set, context.Threads, context.Cancellation);
        _representationError = new RepresentationError(Set);
        _costUnit = Units.OfCost(problem);
        Simplex = new SimplexSolver(Set.Program, Precision.ForUnits(Units.OfAmount(problem), _costUnit), context.Cancellation);
    }

    public WorkingSet Set { get; }

    public SimplexSolver Simplex { get; }

    /// <summary>Multipliers of the problem's rows, if the first-order method alone proved it infeasible.</summary>
    public double[]? DriftFarkas { get; private set; }

    /// <summary>By row of the problem.</summary>
    public double[] Duals => Set.ToProblemRows(Simplex.Tableau.Duals);

    private LinearProgram Program => Set.Program;

    /// <summary>The most by which pricing, which is in plain doubles, can miss a reduced cost that is near zero.</summary>
    private double PricingError => 1e-15 * (1 + Set.Problem.Margins.Count) * Dense.LargestMagnitude(Simplex.Tableau.Duals);

    public Outcome Solve()
    {
        Outcome outcome = Start();
        for (int round = 1; DriftFarkas is null; round++)
        {
            if (outcome == Outcome.Optimal && HasIdleHugeCost())
            {
                // It came in when the working set had no plan without it, and would drown the other costs in the duals.
                Simplex.Tableau.SetSlackBasis();
                outcome = Simplex.Solve();
            }

            _context.Trace?.WriteLine($"Round {round}: {Program.Variables - Program.Rows} cells, {Simplex.Tableau.Pivots} pivots");
            bool hasChanged = outcome switch
            {
                Outcome.Optimal => _pricer.Admit(Query(Duals, PricingError - Simplex.Precision.Dual)) > 0,
                Outcome.Infeasible => AdmitMendingCells() || _representationError.TryAbsorb(Simplex.Farkas, Simplex.Tableau.Value),
                _ => false,
            };
            if (!hasChanged)
            {
                return outcome;
            }

            _cellsPerRim = Math.Min(Set.Problem.CellCount, _cellsPerRim + (round < 3 ? 0 : _cellsPerRim / 4));
            outcome = Simplex.Solve();
        }

        return outcome;
    }

    /// <summary>False if some amount is so large that doubles drop whole units of it, and a row is off by them.</summary>
    public bool FitsInDoubles()
    {
        double[] values = [.. Simplex.Tableau.Value];
        if (Dense.LargestMagnitude(values.AsSpan(Program.Rows)) < LargestWithFraction)
        {
            return true;
        }

        Array.Clear(values, 0, Program.Rows);
        return Enumerable.Range(0, Program.Rows).All(row => Program.ByRow.CompensatedDot(row, values) is var sum
            && sum.Less(Program.Lower[row]) >= 0 && sum.Less(Program.Upper[row]) <= 0);
    }

    /// <summary>The optimal plan, without the noise that rounding leaves on whole amounts and in empty cells.</summary>
    public Plan ToPlan()
    {
        double[] values = [.. Simplex.Tableau.Value];
        double largest = Dense.LargestMagnitude(values.AsSpan(Program.Rows));
        foreach (int variable in Simplex.Tableau.Basic)
        {
            double whole = Math.Round(values[variable]);
            bool isNoise = Math.Abs(values[variable] - whole) <= 1e-3 * Simplex.Precision.Primal;
            values[variable] = IsSpeck(variable, largest) ? 0 : isNoise ? whole : values[variable];
        }

        return Set.ToPlan(values);
    }

    /// <summary>
    /// Adds up to a number of cells to the optimal working set: those with the least reduced costs, if within a limit.
    /// </summary>
    public void AdmitCheapest(double limit, int count)
    {
        _pricer.Admit(Query(Duals, limit + (2 * PricingError) + Simplex.Precision.Dual) with { PerRim = 0, Overall = count });
        PriceNewColumns();
    }

    /// <summary>Adds some cells to the optimal working set.</summary>
    public void Admit(ReadOnlySpan<int> cells)
    {
        foreach (int cell in cells)
        {
            Set.Add(cell);
        }

        PriceNewColumns();
    }

    /// <summary>No cell outside the optimal working set has a lower reduced cost.</summary>
    public double LeastReducedCostOutside() => Math.Max(0, _pricer.LeastOutside(Duals) - PricingError);

    /// <summary>Whether an amount is only the last digits of larger ones, and too small for any of its rims to miss.</summary>
    private bool IsSpeck(int variable, double largestAmount) =>
        variable >= Program.Rows && !Set.Problem.WholeAmounts
        && Simplex.Tableau.Value[variable] is > 0 and var amount && !double.IsInteger(amount)
        && amount < SpeckOfLargestAmount * largestAmount
        && Magnitudes.OfVariable(Program, variable) is var size && amount < SpeckOfOwnRims * size && double.IsFinite(size)
        && Set.SideTerms.Between(Set.CellOf(variable), Set.CellOf(variable) + 1) is var (first, end) && first == end;

    private void PriceNewColumns()
    {
        Simplex.Tableau.Prepare();
        Simplex.Tableau.ComputeDuals(refine: true);
    }

    private PricingQuery Query(double[] duals, double limit) =>
        new(duals, limit, _cellsPerRim, (int)Math.Min(Set.Problem.CellCount, _cellsPerRim * 100L)) { Tie = 1e-6 * _costUnit };

    private Outcome Start()
    {
        if (_context.WarmStart is WarmStart earlier && earlier.Fits(Set))
        {
            int[] basis = earlier.Apply(Set);
            _pricer.Admit(Query(Set.ToProblemRows(earlier.Duals), double.PositiveInfinity));
            return Simplex.SolveFrom(basis, earlier.Duals, variable => Program.Cost[variable]);
        }

        _pricer.Admit(Query(new double[Set.Problem.RowCount], double.PositiveInfinity));
        return Program.Rows >= RowsForFirstOrder ? Approach() : Simplex.Solve();
    }

    /// <summary>
    /// Sifts with the first-order method until it is near an optimal vertex, and lets the simplex method go on from there.
    /// </summary>
    private Outcome Approach()
    {
        double tie = 1e-3 * _costUnit;
        var method = new HybridGradient(Program, tie, _context.Cancellation);
        bool isSettled = false;
        while (!isSettled && !method.IsDiverging && method.Steps < Math.Min(50_000, FirstOrderStepsPerRow * (long)Program.Rows))
        {
            method.RunEpoch();
            int added = _pricer.Admit(Query(Set.ToProblemRows(method.Duals), -tie) with { PerRim = 2 });
            _context.Trace?.WriteLine($"First-order step {method.Steps}: {Program.Variables - Program.Rows} cells");
            bool isVertex = method.Interior <= MostInteriorPerRow * Program.Rows;
            isSettled = isVertex && method.Error <= AccuracyFor(method) && added <= Program.Rows / 500;
            if (!isVertex && method.Error <= AccuracyOfFlatFace)
            {
                method.HastenValues();
            }

            if ((method.IsDiverging || method.IsDriftGrowing) && (DriftFarkas = DriftProof.Find(Set, method.Drift)) is not null)
            {
                return Outcome.Infeasible;
            }
        }

        return method.IsDiverging ? Simplex.Solve() : Simplex.SolveFrom(method.GuessBasis(), method.Duals, method.CostOf);
    }

    /// <summary>
    /// The error that is left to the simplex method. With more rows it takes more pivots to mend, and dearer ones. While only the
    /// duals move, it may be a small conflict, of which their drift will give a shorter proof.
    /// </summary>
    private double AccuracyFor(HybridGradient method) =>
        method.AreDualsAhead ? FinestAccuracy : Math.Clamp(0.25 / Program.Rows, FinestAccuracy, CoarsestAccuracy);

    private bool AdmitMendingCells()
    {
        double noise = 1e-12 * Dense.LargestMagnitude(Simplex.Farkas);
        Simplex.Tableau.ComputeDuals(refine: false);
        if (_pricer.Admit(Query(Duals, -noise) with { Farkas = Set.ToProblemRows(Simplex.Farkas) }) == 0)
        {
            return false;
        }

        // Cheap cells often crowd on a few labels. Cells from all over the array give the set a plan much sooner.
        for (int drawn = 0; drawn < 2 * Program.Rows; drawn++)
        {
            Set.Add(_random.Next(Set.Problem.CellCount));
        }

        return true;
    }

    private bool HasIdleHugeCost()
    {
        Tableau tableau = Simplex.Tableau;
        (double largestUsed, double largestBasic) = (0, 0);
        for (int variable = Program.Rows; variable < Program.Variables; variable++)
        {
            double cost = Math.Abs(Program.Cost[variable]);
            largestBasic = tableau.IsBasic[variable] ? Math.Max(largestBasic, cost) : largestBasic;
            largestUsed = tableau.Value[variable] > Simplex.Precision.Primal ? Math.Max(largestUsed, cost) : largestUsed;
        }

        return largestBasic > DwarfingRatio * Math.Max(largestUsed, _costUnit);
    }
}
