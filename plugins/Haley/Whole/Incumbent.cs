namespace SolidTP.Plugins.Haley;

/// <summary>The best whole plan so far, and what a bound must reach to show that nothing beats it.</summary>
internal sealed class Incumbent
{
    // The cost of every whole plan is a multiple of this; 0 if a fractional variable has a cost.
    private readonly Rational _step;

    public Incumbent(SparseModel model)
    {
        for (int cell = 0; cell < model.CellCount; cell++)
        {
            if (model.Cost[cell] != 0 && !model.IsWhole(cell) && !model.Limits.IsFixed(cell))
            {
                _step = 0;
                return;
            }

            double unit = model.IsWhole(cell) ? 1 : model.Limits.Lower[cell];
            _step = ExactMath.CommonMeasure(_step, ExactMath.Times(unit, Rational.FromDouble(model.Cost[cell])));
        }

        _step = _step.Sign == 0 ? 1 : _step;
    }

    public Rational[]? Values { get; private set; }

    public Rational Cost { get; private set; }

    /// <summary>A better plan costs at most this.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    /// <summary>A floating-point cost above this is probably no better, and worth an exact look.</summary>
    public double Doubt { get; private set; } = double.PositiveInfinity;

    /// <summary>The least cost of a whole plan that a bound leaves possible.</summary>
    public Rational RoundUp(Rational bound) => _step.Sign == 0 ? bound : (bound / _step).Ceiling() * _step;

    public bool Excludes(Rational bound) => Values is not null && RoundUp(bound) >= Cost;

    public void Replace(Rational[] values, Rational cost)
    {
        (Values, Cost) = (values, cost);
        Cutoff = Math.BitIncrement((cost - _step).ToDouble());
        double noise = Tolerance.Relative * Math.Abs(Cutoff);
        Doubt = _step.ToDouble() > 2 * noise ? Cutoff + Math.Max(noise, _step.ToDouble() / 1e3) : Cutoff - noise;
    }
}
