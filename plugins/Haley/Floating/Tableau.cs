namespace SolidTP.Plugins.Haley;

/// <summary>
/// A basis in floating point, with its amounts and potentials, and the steps that every pivoting rule is made of.
/// </summary>
internal sealed class Tableau
{
    /// <summary>The least multiplier that may be pivoted on.</summary>
    public const double SmallestPivot = 1e-9;

    private const double RelativeTolerance = 1e-10;

    private readonly DenseInverse _inverse;
    private readonly double[] _residuals;
    private int _exchangesSinceInversion;

    public Tableau(SparseModel model)
    {
        Model = model;
        Limits = model.Limits.Copy();
        Cost = (double[])model.Cost.Clone();
        _inverse = new DenseInverse(model.RowCount);
        _residuals = new double[_inverse.Stride];
        Potentials = new double[_inverse.Stride];
        Places = new Place[model.VariableCount];
        Values = new double[model.VariableCount];
        ReducedCosts = new double[model.VariableCount];
        PivotRow = new double[model.VariableCount];
        Basic = new int[model.RowCount];
        Loop = new double[model.RowCount];
    }

    public SparseModel Model { get; }

    /// <summary>The limits in force, which a search narrows and a stalled run perturbs.</summary>
    public Limits Limits { get; }

    /// <summary>The costs in force, which a stalled run perturbs.</summary>
    public double[] Cost { get; }

    public Place[] Places { get; }

    /// <summary>The variable at each position of the basis.</summary>
    public int[] Basic { get; }

    public double[] Values { get; }

    /// <summary>
    /// One for each row, as of the last <see cref="ComputePrices"/>. Pivots keep only the reduced costs up to date.
    /// </summary>
    public double[] Potentials { get; }

    public double[] ReducedCosts { get; }

    /// <summary>How far the variable at each position falls as the one given to <see cref="ComputeLoop"/> rises by 1.</summary>
    public double[] Loop { get; }

    /// <summary>
    /// How far the variable at the position given to <see cref="ComputePivotRow"/> falls as each variable rises by 1.
    /// </summary>
    public double[] PivotRow { get; }

    /// <summary>How far an amount may pass its limit; it follows the size of the amounts.</summary>
    public double AmountTolerance { get; private set; }

    /// <summary>How far a reduced cost may have the wrong sign; it follows the size of the potentials.</summary>
    public double CostTolerance { get; private set; }

    /// <summary>Whether so many pivots were made that the inverse should be computed afresh.</summary>
    public bool IsWorn => _exchangesSinceInversion > 100 + (2 * Basic.Length);

    public double SquaredLength(int position) => _inverse.SquaredLength(position);

    public int Direction(int variable) => Limits.Direction(variable, Places[variable]);

    /// <summary>How far a variable is above its upper limit (positive) or below its lower (negative); 0 within tolerance.</summary>
    public double Excess(int variable)
    {
        double above = Values[variable] - Limits.Upper[variable];
        double below = Values[variable] - Limits.Lower[variable];
        return above > AmountTolerance ? above : below < -AmountTolerance ? below : 0;
    }

    public bool IsFeasible()
    {
        foreach (int variable in Basic)
        {
            if (Excess(variable) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public double TotalCost()
    {
        double total = 0;
        for (int cell = 0; cell < Model.CellCount; cell++)
        {
            total += Cost[cell] * Values[cell];
        }

        return total;
    }

    /// <summary>Takes up a basis. Cells that depend on the others are left out, and sums take their positions.</summary>
    public void Load(Place[] places, CancellationToken cancellation)
    {
        Array.Copy(places, Places, Places.Length);
        _inverse.Reset();
        for (int row = 0; row < Basic.Length; row++)
        {
            int sum = Basic[row] = Model.SumOf(row);
            if (double.IsInfinity(Limits.Lower[sum]) && double.IsInfinity(Limits.Upper[sum]))
            {
                Places[sum] = Place.Basic;
            }
        }

        for (int cell = 0; cell < Model.CellCount; cell++)
        {
            if (Places[cell] == Place.Basic)
            {
                cancellation.ThrowIfCancellationRequested();
                Admit(cell);
            }
        }

        foreach (int variable in Basic)
        {
            Places[variable] = Place.Basic;
        }

        _exchangesSinceInversion = 0;
    }

    public Tableau Copy()
    {
        var copy = new Tableau(Model) { _exchangesSinceInversion = _exchangesSinceInversion };
        copy._inverse.CopyFrom(_inverse);
        Array.Copy(Places, copy.Places, Places.Length);
        Array.Copy(Basic, copy.Basic, Basic.Length);
        copy.ComputeValues();
        return copy;
    }

    /// <summary>Puts each variable outside the basis at its limit, and solves for the others.</summary>
    public void ComputeValues()
    {
        for (int variable = 0; variable < Values.Length; variable++)
        {
            if (Places[variable] != Place.Basic && double.IsInfinity(Limits.At(variable, Places[variable])))
            {
                Places[variable] = Places[variable] == Place.AtLower ? Place.AtUpper : Place.AtLower;
            }

            Values[variable] = Places[variable] == Place.Basic ? 0 : Limits.At(variable, Places[variable]);
        }

        CancelResiduals();
        double largest = 0;
        for (int variable = 0; variable < Values.Length; variable++)
        {
            // An amount that is below its lower limit is going to grow to it.
            var (value, lower) = (Values[variable], Limits.Lower[variable]);
            double size = value < lower ? Math.Max(-value, lower) : Math.Abs(value);
            largest = size > largest ? size : largest;
        }

        AmountTolerance = RelativeTolerance * largest;
    }

    /// <summary>Takes the rounding error that the basic amounts have gathered out of them.</summary>
    public void CancelResiduals()
    {
        Array.Clear(_residuals);
        for (int variable = 0; variable < Values.Length; variable++)
        {
            if (Values[variable] != 0)
            {
                foreach (var entry in Model.Column(variable))
                {
                    _residuals[entry.Index] += entry.Weight * Values[variable];
                }
            }
        }

        for (int position = 0; position < Basic.Length; position++)
        {
            Values[Basic[position]] -= _inverse.Dot(position, _residuals);
        }
    }

    /// <summary>Computes potentials and reduced costs; in the first phase, for the total by which limits are missed.</summary>
    public void ComputePrices(bool isFirstPhase)
    {
        Array.Clear(Potentials);
        for (int position = 0; position < Basic.Length; position++)
        {
            double cost = isFirstPhase ? Math.Sign(Excess(Basic[position])) : Cost[Basic[position]];
            if (cost != 0)
            {
                _inverse.AddLine(position, cost, Potentials);
            }
        }

        if (isFirstPhase)
        {
            Array.Clear(ReducedCosts);
        }
        else
        {
            Array.Copy(Cost, ReducedCosts, Cost.Length);
        }

        AddRows(Potentials, -1, ReducedCosts);
        double largest = 0;
        foreach (double potential in Potentials)
        {
            largest = Math.Abs(potential) > largest ? Math.Abs(potential) : largest;
        }

        CostTolerance = RelativeTolerance * largest;
    }

    /// <summary>Computes the potentials of the miss at one position alone.</summary>
    public void PriceMiss(int position)
    {
        Array.Clear(Potentials);
        _inverse.AddLine(position, Math.Sign(Excess(Basic[position])), Potentials);
    }

    public void ComputeLoop(int variable) => _inverse.Solve(Model.Column(variable), Loop);

    public void ComputePivotRow(int position)
    {
        Array.Clear(PivotRow);
        AddRows(_inverse.Line(position), 1, PivotRow);
    }

    /// <summary>Changes a variable outside the basis, and the basic ones along its <see cref="Loop"/>.</summary>
    public void Shift(int variable, double change)
    {
        Values[variable] += change;
        for (int position = 0; position < Basic.Length; position++)
        {
            Values[Basic[position]] -= Loop[position] * change;
        }
    }

    /// <summary>Puts a variable that is not basic, or no longer, exactly at one of its limits.</summary>
    public void Park(int variable, Place place)
    {
        Places[variable] = place;
        Values[variable] = Limits.At(variable, place);
    }

    /// <summary>Brings the variable whose <see cref="Loop"/> was computed into the basis.</summary>
    public void Exchange(int position, int entering, Place leavesTo)
    {
        Park(Basic[position], leavesTo);
        Places[entering] = Place.Basic;
        Basic[position] = entering;
        _inverse.Exchange(position, Loop);
        _exchangesSinceInversion++;
    }

    /// <summary>Updates the reduced costs for a pivot on the current <see cref="PivotRow"/>.</summary>
    public void Reprice(int entering)
    {
        double step = ReducedCosts[entering] / PivotRow[entering];
        var (reducedCosts, pivotRow) = (ReducedCosts, PivotRow);
        for (int variable = 0; variable < reducedCosts.Length && step != 0; variable++)
        {
            reducedCosts[variable] -= step * pivotRow[variable];
        }
    }

    private void AddRows(ReadOnlySpan<double> multipliers, int sign, double[] target)
    {
        for (int row = 0; row < Basic.Length; row++)
        {
            double factor = sign * multipliers[row];
            if (factor != 0)
            {
                foreach (var entry in Model.Row(row))
                {
                    target[entry.Index] += factor * entry.Weight;
                }
            }
        }
    }

    private void Admit(int cell)
    {
        ComputeLoop(cell);
        var (best, largest) = (-1, SmallestPivot);
        for (int position = 0; position < Basic.Length; position++)
        {
            if (Math.Abs(Loop[position]) > largest && Places[Basic[position]] != Place.Basic)
            {
                (best, largest) = (position, Math.Abs(Loop[position]));
            }
        }

        if (best < 0)
        {
            Places[cell] = Place.AtLower;
        }
        else
        {
            Exchange(best, cell, Places[Basic[best]]);
        }
    }
}
