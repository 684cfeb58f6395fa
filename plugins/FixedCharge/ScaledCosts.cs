namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// Unit costs, multiplied by a scale that makes them whole where they are short decimals. Subproblems are priced so
/// because sums of whole numbers are exact, and because some solvers take no other costs.
/// </summary>
/// <param name="Values">Cost × scale for each cell; 0 for a forbidden cell.</param>
/// <param name="Scale">The scale.</param>
internal sealed record ScaledCosts(double[] Values, Rational Scale)
{
    private const int MostDecimals = 9;
    private const double LargestExact = 1e15;

    // Leaves slopes about seven digits, and solvers that work in floating point the rest.
    private const int BitsOfRefinedCost = 24;

    public static ScaledCosts Of(Problem problem, Table table)
    {
        double[] values = new double[problem.CellCount];
        for (int cell = 0; cell < values.Length; cell++)
        {
            values[cell] = problem.IsForbidden(cell) ? 0 : table[cell];
        }

        long scale = 1;
        for (int decimals = 0; decimals <= MostDecimals; decimals++, scale *= 10)
        {
            if (Array.TrueForAll(values, value => IsWholeAt(scale, value)))
            {
                return new ScaledCosts(Array.ConvertAll(values, value => Math.Round(value * scale)), scale);
            }
        }

        return new ScaledCosts(values, 1);
    }

    /// <summary>The same costs on a finer scale, at which slopes up to the given one lose little by rounding.</summary>
    public ScaledCosts Refined(double steepest)
    {
        double largest = steepest * Scale.ToDouble();
        foreach (double value in Values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        long factor = 1L << (largest > 0 ? Math.Clamp(BitsOfRefinedCost - Math.ILogB(largest), 0, 60) : 0);
        return new ScaledCosts(Array.ConvertAll(Values, value => value * factor), Scale * factor);
    }

    private static bool IsWholeAt(long scale, double value) =>
        Math.Round(value * scale) / scale == value && (scale == 1 || Math.Abs(value * scale) < LargestExact);
}
