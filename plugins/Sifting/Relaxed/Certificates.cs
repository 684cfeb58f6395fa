using SolidTP.Plugins.Sifting.Algebra;
using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>Turns the simplex method's last state into proofs that stand up to exact arithmetic.</summary>
internal static class Certificates
{
    private const int LargestDenominator = 64;

    public static Certificate Duals(WorkingSet set, Tableau tableau)
    {
        double[] duals = set.ToProblemRows(tableau.Duals);
        if (set.Problem.Cost.IsWhole && AsWhole(duals, 1, 1e-14) is { } whole)
        {
            return Certificate.Duals(whole);
        }

        // A rounding error in a dual is multiplied by a whole rim, so one step of refinement adds as many digits again.
        Rational[] multipliers = Exactly(duals);
        double[] residuals = new double[tableau.Basic.Length];
        for (int place = 0; place < residuals.Length; place++)
        {
            int variable = tableau.Basic[place];
            residuals[place] = variable < residuals.Length
                ? tableau.Duals[variable]
                : ReducedCost(set, multipliers, set.CellOf(variable));
        }

        tableau.Factor.SolveTransposed(residuals);
        double[] corrections = set.ToProblemRows(residuals);
        double noise = 1e-25 * Dense.LargestMagnitude(duals);
        for (int row = 0; row < multipliers.Length; row++)
        {
            bool isZero = Math.Abs(duals[row] + corrections[row]) <= noise;
            multipliers[row] = isZero ? Rational.Zero : multipliers[row] + Rational.FromDouble(corrections[row]);
        }

        return Certificate.Duals(multipliers);
    }

    public static Certificate Farkas(WorkingSet set, Tableau tableau, double[] inverseRow)
    {
        // Against each basic column a row of the inverse gives 0 or 1. One step of refinement makes that so to the last digit.
        double[] farkas = new double[inverseRow.Length];
        for (int place = 0; place < farkas.Length; place++)
        {
            CompensatedSum product = set.Program.Columns.CompensatedDot(tableau.Basic[place], inverseRow);
            farkas[place] = -product.Less(Math.Round(product.Value));
        }

        tableau.Factor.SolveTransposed(farkas);
        Dense.AddScaled(farkas, 1, inverseRow);
        double noise = 1e-20 * Dense.LargestMagnitude(farkas);
        double[] multipliers = set.ToProblemRows(Array.ConvertAll(farkas, multiplier => Math.Abs(multiplier) > noise ? multiplier : 0));
        double smallest = multipliers.Where(multiplier => multiplier != 0).Min(Math.Abs);
        for (int multiple = 1; multiple <= LargestDenominator; multiple++)
        {
            if (AsWhole(multipliers, multiple / smallest, 1e-10) is { } whole)
            {
                return Certificate.Farkas(whole);
            }
        }

        return Certificate.Farkas(Exactly(multipliers));
    }

    public static Certificate Ray(WorkingSet set, double[] ray)
    {
        var rising = Enumerable.Range(0, ray.Length).Skip(set.Program.Rows).Where(variable => ray[variable] > 0);
        return Certificate.Ray(Plan.From(rising.Select(variable => new Shipment(set.CellOf(variable), ray[variable]))));
    }

    private static double ReducedCost(WorkingSet set, Rational[] multipliers, int cell)
    {
        Problem problem = set.Problem;
        Rational reduced = Rational.FromDouble(problem.Cost[cell]);
        for (int margin = 0; margin < problem.Margins.Count; margin++)
        {
            reduced -= multipliers[problem.FirstRowOf(margin) + problem.RimsOf(margin).GroupOf(cell)];
        }

        for ((int term, int end) = set.SideTerms.Between(cell, cell + 1); term < end; term++)
        {
            reduced -= Rational.FromDouble(set.SideTerms.Weights[term]) * multipliers[set.SideTerms.Rows[term]];
        }

        return reduced.ToDouble();
    }

    /// <summary>The scaled numbers, if all are whole but for noise, and small enough for a fraction to have shown.</summary>
    private static Rational[]? AsWhole(double[] numbers, double scale, double noise)
    {
        var whole = new Rational[numbers.Length];
        for (int at = 0; at < whole.Length; at++)
        {
            double scaled = numbers[at] * scale;
            if (!(Math.Abs(scaled - Math.Round(scaled)) <= noise && Math.Abs(scaled) < 1e9))
            {
                return null;
            }

            whole[at] = (long)Math.Round(scaled);
        }

        return whole;
    }

    private static Rational[] Exactly(double[] numbers)
    {
        var exact = new Rational[numbers.Length];
        for (int at = 0; at < exact.Length; at++)
        {
            exact[at] = Rational.FromDouble(numbers[at]);
        }

        return exact;
    }
}
