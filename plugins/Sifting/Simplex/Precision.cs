namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>The largest violation of a bound, and of a reduced cost's sign, that counts as none.</summary>
internal readonly record struct Precision(double Primal, double Dual)
{
    /// <summary>The tolerance for refined values, given the smallest amount and the smallest cost that matter.</summary>
    public static Precision ForUnits(double amount, double cost) => new(1e-11 * amount, 1e-11 * cost);

    /// <summary>The tolerance for values that pivots of these sizes have updated, and so blurred.</summary>
    public Precision After(double primalStep, double dualStep) =>
        new((100 * Primal) + (1e-13 * primalStep), (100 * Dual) + (1e-13 * dualStep));
}
