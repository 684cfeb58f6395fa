namespace SolidTP.Plugins.Haley;

/// <summary>Solves a model with fractional amounts allowed: pivots in floating point, then the proof in fractions.</summary>
internal sealed class Relaxation(SparseModel model, CancellationToken cancellation)
{
    /// <summary>The relative error of a sum of amounts that were rounded to doubles.</summary>
    private const double LastDigits = 5e-14;

    public FloatingSimplex Simplex { get; } = new(new Tableau(model), cancellation);

    public Tableau Tableau => Simplex.Tableau;

    public Answer Solve(Place[] start, bool isWarm)
    {
        Tableau.Load(start, cancellation);
        return Confirm(isWarm ? Simplex.Resolve(model.Limits) : Simplex.Solve(model.Limits), model.Limits, isWarm);
    }

    /// <summary>Makes every pivot in fractions, from a basis in the papers' form, and shows each.</summary>
    public Answer Narrate(Place[] start, Narrator narrator)
    {
        Tableau.Load(start, cancellation);
        Tableau.Complete(cancellation);
        var exact = new ExactTableau(Tableau, model.Limits, cancellation);
        var answer = new ExactSimplex(exact, narrator, cancellation).Solve();
        Follow(exact);
        return answer;
    }

    /// <summary>Turns what the floating-point pivots ended with into a proof.</summary>
    public Answer Confirm(Status guess, Limits limits, bool isWarm = true)
    {
        if (isWarm && guess is Status.Infeasible or Status.Unknown)
        {
            // The exact first phase starts best where the floating-point one ends.
            Tableau.Load(Tableau.Places, cancellation);
            guess = Simplex.Solve(limits);
        }

        var exact = new ExactTableau(Tableau, limits, cancellation);
        var simplex = new ExactSimplex(exact, narrator: null, cancellation);
        var answer = guess == Status.Optimal ? simplex.Repair() : simplex.Solve();
        Follow(exact);
        return answer;
    }

    /// <summary>After a cancelled solve, the plan that the pivots had reached, if it passes a check.</summary>
    public Answer Interrupted()
    {
        Simplex.Restore(model.Limits);
        Tableau.CancelResiduals();
        var values = new Rational[model.CellCount];
        for (int cell = 0; cell < values.Length; cell++)
        {
            double amount = Tableau.Values[cell];
            bool isWhole = model.IsWhole(cell) || Math.Abs(amount - Math.Round(amount)) <= Tableau.AmountTolerance / 1e3;
            amount = isWhole ? Math.Round(amount) : amount;
            if (!double.IsFinite(amount))
            {
                return new Answer(Status.Unknown);
            }

            values[cell] = Rational.FromDouble(Math.Clamp(amount, model.Limits.Lower[cell], model.Limits.Upper[cell]));
        }

        bool isPlan = model.FirstFraction(values) < 0 && Enumerable.Range(0, model.RowCount).All(row => Meets(row, values));
        return isPlan ? new Answer(Status.Feasible, values) : new Answer(Status.Unknown);
    }

    /// <summary>Moves the floating-point tableau to where the exact pivots ended.</summary>
    private void Follow(ExactTableau exact)
    {
        if (!exact.Places.AsSpan().SequenceEqual(Tableau.Places))
        {
            Tableau.Load(exact.Places, cancellation);
            Tableau.ComputeValues();
        }
    }

    private bool Meets(int row, Rational[] values)
    {
        var sum = ExactMath.Dot(model.CellsOf(row), values);
        int excess = model.Limits.ExcessSign(model.SumOf(row), sum);
        double limit = model.Limits.At(model.SumOf(row), excess > 0 ? Place.AtUpper : Place.AtLower);
        return excess == 0 || (!sum.IsWhole && Math.Abs(sum.ToDouble() - limit) <= LastDigits * Math.Abs(limit));
    }
}
