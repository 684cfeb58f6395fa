using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Whole;

/// <summary>Scores the fractional variables of a node; the search branches on the highest.</summary>
internal interface IBranching
{
    double Score(Tableau tableau, int variable);

    /// <summary>Whether to try the next whole number above a value first, rather than that below.</summary>
    bool GoesUp(double value) => value - Math.Floor(value) >= 0.5;

    /// <summary>Hears how much the bound rose when a variable was moved by a distance, which is negative for down.</summary>
    void Learn(int variable, double distance, double rise)
    {
    }
}

/// <summary>
/// For finding plans. A variable with a short row in the inverse basis is a simple combination of few rims, such as a half.
/// Rounding these first breaks the short odd cycles while that is cheap, and the long fractions go with them.
/// </summary>
internal sealed class ShortestRowFirst(Random random) : IBranching
{
    public double Score(Tableau tableau, int variable) => (1 + (0.4 * random.NextDouble())) / tableau.Weight[variable];
}

/// <summary>
/// For finding a first plan where the rims leave no slack: finish one label of the first axis before the next. The rest is
/// then a smaller problem of the same kind. A Latin square, for one, can always be completed row by row.
/// </summary>
internal sealed class LayerByLayer(Core core, Random random) : IBranching
{
    public double Score(Tableau tableau, int variable) =>
        (tableau.Value[variable] % 1 * (0.9 + (0.1 * random.NextDouble()))) - core.LayerOf(variable);

    public bool GoesUp(double value) => true;
}

/// <summary>
/// For proofs: the variable that is expected to raise the bound most on both sides, from what it did before. A long row
/// in the inverse basis offers many cheap ways to move a variable, so it lowers the expectation.
/// </summary>
internal sealed class PseudoCosts(int variables) : IBranching
{
    // Two entries a variable: down, then up.
    private readonly double[] _rises = new double[2 * variables];
    private readonly int[] _trials = new int[2 * variables];
    private double _allRises = 1e-9;
    private int _allTrials = 1;

    public double Score(Tableau tableau, int variable)
    {
        double fraction = tableau.Value[variable] - Math.Floor(tableau.Value[variable]);
        return Expected(2 * variable) * fraction * Expected((2 * variable) + 1) * (1 - fraction) / Math.Sqrt(tableau.Weight[variable]);
    }

    public void Learn(int variable, double distance, double rise)
    {
        int entry = (2 * variable) + (distance > 0 ? 1 : 0);
        double rate = Math.Max(0, rise) / Math.Max(0.01, Math.Abs(distance));
        _rises[entry] += rate;
        _trials[entry]++;
        _allRises += rate;
        _allTrials++;
    }

    private double Expected(int entry) => (_rises[entry] + (_allRises / _allTrials)) / (_trials[entry] + 1);
}
