using SolidTP.Plugins.Sifting.Algebra;

namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>Solves a linear program, and solves it again from the last basis after it gains columns or its bounds change.</summary>
internal sealed class SimplexSolver
{
    private const int MostRounds = 100;
    private readonly DualSimplex _dual;
    private readonly PrimalSimplex _primal;

    public SimplexSolver(LinearProgram program, Precision precision, CancellationToken cancellation)
    {
        Precision = precision;
        Tableau = new Tableau(program, cancellation);
        var pivotRow = new PivotRow(Tableau);
        _dual = new DualSimplex(Tableau, pivotRow, precision);
        _primal = new PrimalSimplex(Tableau, pivotRow, precision);
    }

    public Tableau Tableau { get; }

    public Precision Precision { get; }

    public LinearProgram Program => Tableau.Program;

    public double[] Farkas => _dual.Farkas;

    public double[] Ray => _primal.Ray;

    public Outcome Solve(double cutoff = double.PositiveInfinity, int mostPivots = int.MaxValue)
    {
        Tableau.Prepare();
        Tableau.ComputeDuals(refine: false);
        return Resume(cutoff, Tableau.Pivots + mostPivots);
    }

    /// <summary>
    /// Solves from a guess at the basis and duals that are optimal for nearly the true costs.
    /// The basic costs are shifted so that these are the basis's duals;
    /// otherwise one wrong column in the guess would spoil every reduced cost.
    /// </summary>
    public Outcome SolveFrom(int[] basis, double[] duals, Func<int, double> cost)
    {
        Tableau.SetBasis(basis);
        Tableau.Prepare();
        for (int variable = 0; variable < Program.Variables; variable++)
        {
            double shifted = Tableau.IsBasic[variable] ? Program.Columns.Dot(variable, duals) : cost(variable);
            Tableau.Shift(variable, shifted - Program.Cost[variable]);
        }

        Tableau.ComputeDuals(refine: false);
        return Resume(double.PositiveInfinity, long.MaxValue);
    }

    /// <summary>
    /// The least cost that the present reduced costs allow. It is a true bound whether or not the basis is optimal.
    /// </summary>
    public double Bound()
    {
        var sum = default(CompensatedSum);
        for (int variable = 0; variable < Program.Variables; variable++)
        {
            double reduced = Tableau.Reduced[variable];
            double best = reduced > 0 ? Program.Lower[variable] : Program.Upper[variable];
            double value = Math.Abs(reduced) <= Precision.Dual ? Tableau.Value[variable] : best;
            if (double.IsInfinity(value))
            {
                return double.NegativeInfinity;
            }

            if (value != 0)
            {
                sum.Add(reduced * value);
            }
        }

        return sum.Value;
    }

    private Outcome Resume(double cutoff, long lastPivot)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            Outcome outcome = _dual.Run(cutoff, lastPivot);
            if (outcome is Outcome.Infeasible)
            {
                return outcome;
            }

            Tableau.RestoreCosts();
            Tableau.ComputeDuals(refine: true);
            if (outcome is Outcome.CutOff && Bound() <= cutoff)
            {
                cutoff = double.PositiveInfinity;
                continue;
            }

            if (outcome is not Outcome.Optimal || IsDualFeasible())
            {
                return outcome;
            }

            outcome = _primal.Run(lastPivot);
            if (outcome is not Outcome.Optimal)
            {
                return outcome;
            }

            Tableau.ComputeDuals(refine: true);
        }

        return Outcome.Unfinished;
    }

    private bool IsDualFeasible()
    {
        for (int variable = 0; variable < Program.Variables; variable++)
        {
            if (Tableau.Move[variable] * Tableau.Reduced[variable] < -Precision.Dual)
            {
                return false;
            }
        }

        return true;
    }
}
