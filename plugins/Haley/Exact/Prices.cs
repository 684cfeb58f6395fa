namespace SolidTP.Plugins.Haley;

/// <summary>Exact potentials, and the reduced costs that follow from them.</summary>
internal sealed class Prices
{
    private readonly SparseModel _model;
    private readonly double[]? _cost;
    private readonly double[] _rounded;

    /// <param name="model">The model.</param>
    /// <param name="potentials">One for each row.</param>
    /// <param name="withCosts">False to take every cost as zero, as the first phase and a Farkas vector do.</param>
    public Prices(SparseModel model, Rational[] potentials, bool withCosts)
    {
        (_model, _cost, Potentials) = (model, withCosts ? model.Cost : null, potentials);
        _rounded = new double[potentials.Length];
        for (int row = 0; row < potentials.Length; row++)
        {
            // A potential that underflows must not pass for zero.
            double rounded = potentials[row].Sign == 0 ? 0 : potentials[row].ToDouble();
            _rounded[row] = potentials[row].Sign == 0 || double.IsNormal(rounded) ? rounded : double.NaN;
        }
    }

    public Rational[] Potentials { get; }

    public Rational ReducedCost(int variable)
    {
        var reduced = Rational.FromDouble(_cost?[variable] ?? 0);
        foreach (var entry in _model.Column(variable))
        {
            if (Potentials[entry.Index].Sign != 0)
            {
                reduced -= ExactMath.Times(entry.Weight, Potentials[entry.Index]);
            }
        }

        return reduced;
    }

    /// <summary>The exact sign of a reduced cost. Fractions are needed only where rounding could hide it.</summary>
    public int SignOf(int variable)
    {
        double reduced = _cost?[variable] ?? 0;
        double size = Math.Abs(reduced);
        var column = _model.Column(variable);
        foreach (var entry in column)
        {
            double term = entry.Weight * _rounded[entry.Index];
            reduced -= term;
            size += Math.Abs(term);
        }

        return Math.Abs(reduced) > ExactMath.RoundingError(size, column.Length) ? Math.Sign(reduced) : ReducedCost(variable).Sign;
    }

    /// <summary>The least cost that these potentials allow a plan within the limits; null if they set no bound.</summary>
    public Rational? Bound(Limits limits)
    {
        var bound = Rational.Zero;
        for (int variable = 0; variable < _model.VariableCount; variable++)
        {
            int sign = SignOf(variable);
            double limit = sign == 0 ? 0 : limits.At(variable, ExactMath.CheaperSide(sign));
            if (double.IsInfinity(limit))
            {
                return null;
            }

            if (limit != 0)
            {
                bound += ExactMath.Times(limit, ReducedCost(variable));
            }
        }

        return bound;
    }
}
