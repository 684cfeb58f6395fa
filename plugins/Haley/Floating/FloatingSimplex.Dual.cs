namespace SolidTP.Plugins.Haley;

internal sealed partial class FloatingSimplex
{
    /// <summary>A bound this many tolerances away is as good as none: standing there would drown the other amounts.</summary>
    private const double FarthestBound = 1e14;

    private readonly int[] _candidates = new int[tableau.Model.VariableCount];

    /// <summary>Moves each variable to the bound that its reduced cost favours; false if one has no such bound.</summary>
    private bool MakePricesFit()
    {
        tableau.ComputePrices(isFirstPhase: false);
        bool hasMoved = false;
        bool fits = true;
        for (int variable = 0; variable < tableau.Places.Length && fits; variable++)
        {
            int direction = tableau.Direction(variable);
            if (tableau.ReducedCosts[variable] * direction < -tableau.CostTolerance)
            {
                fits = tableau.Limits.Upper[variable] - tableau.Limits.Lower[variable] <= FarthestBound * tableau.AmountTolerance;
                if (fits)
                {
                    tableau.Places[variable] = direction > 0 ? Place.AtUpper : Place.AtLower;
                    hasMoved = true;
                }
            }
        }

        if (hasMoved)
        {
            tableau.ComputeValues();
        }

        return fits;
    }

    /// <summary>Leaves the potentials of the last basis in the tableau, or a Farkas vector in their place.</summary>
    private Status RunDual(bool mayPerturb)
    {
        int stalled = 0;
        for (int pivots = 0; pivots < _pivotLimit; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (tableau.IsWorn)
            {
                Reinvert();
                tableau.ComputePrices(isFirstPhase: false);
            }

            int position = ChooseLeaving();
            if (position < 0)
            {
                tableau.ComputePrices(isFirstPhase: false);
                return Status.Optimal;
            }

            double excess = tableau.Excess(tableau.Basic[position]);
            tableau.ComputePivotRow(position);
            int entering = ChooseReplacement(Math.Sign(excess));
            if (entering < 0)
            {
                tableau.PriceMiss(position);
                return Status.Infeasible;
            }

            stalled = Math.Abs(tableau.ReducedCosts[entering]) > tableau.CostTolerance ? 0 : stalled + 1;
            tableau.ComputeLoop(entering);
            tableau.Reprice(entering);
            tableau.Shift(entering, excess / tableau.Loop[position]);
            tableau.Exchange(position, entering, excess > 0 ? Place.AtUpper : Place.AtLower);
            if (stalled > StallLength && mayPerturb)
            {
                PerturbCosts();
                stalled = 0;
            }
        }

        return Status.Unknown;
    }

    /// <summary>
    /// The position whose miss is greatest for the length of its line of the inverse (dual steepest edge); −1 if none.
    /// </summary>
    private int ChooseLeaving()
    {
        var (best, steepest) = (-1, 0.0);
        for (int position = 0; position < tableau.Basic.Length; position++)
        {
            double excess = tableau.Excess(tableau.Basic[position]);
            if (excess != 0 && excess * excess / tableau.SquaredLength(position) is var slope && slope > steepest)
            {
                (best, steepest) = (position, slope);
            }
        }

        return best;
    }

    /// <summary>
    /// Of the variables that lessen the miss most cheaply, within tolerance, the one with the largest multiplier.
    /// </summary>
    private int ChooseReplacement(int excessSign)
    {
        var (pivotRow, reducedCosts) = (tableau.PivotRow, tableau.ReducedCosts);
        int count = 0;
        double longest = double.PositiveInfinity;
        for (int variable = 0; variable < pivotRow.Length; variable++)
        {
            int direction = pivotRow[variable] == 0 ? 0 : tableau.Direction(variable);
            double rate = excessSign * direction * pivotRow[variable];
            if (rate > Tableau.SmallestPivot)
            {
                _candidates[count++] = variable;
                double ratio = (Math.Max(0, direction * reducedCosts[variable]) + tableau.CostTolerance) / rate;
                longest = ratio < longest ? ratio : longest;
            }
        }

        var (best, largest) = (-1, 0.0);
        foreach (int variable in _candidates.AsSpan(0, count))
        {
            double rate = Math.Abs(pivotRow[variable]);
            if (rate > largest && tableau.Direction(variable) * reducedCosts[variable] / rate <= longest)
            {
                (best, largest) = (variable, rate);
            }
        }

        return best;
    }

    private void PerturbCosts()
    {
        // With no costs at all the tolerance is 0, and any size will do.
        double unit = tableau.CostTolerance > 0 ? tableau.CostTolerance : 1e-10;
        for (int variable = 0; variable < tableau.Cost.Length; variable++)
        {
            double change = tableau.Direction(variable) * NextPerturbation() * unit;
            tableau.Cost[variable] += change;
            tableau.ReducedCosts[variable] += change;
        }
    }
}
