namespace SolidTP.Plugins.Haley;

internal sealed partial class FloatingSimplex
{
    // Devex weights: an estimate of the squared length of each variable's loop.
    private readonly double[] _weights = new double[tableau.Model.VariableCount];

    private Status RunPrimal(bool mayPerturb)
    {
        Array.Fill(_weights, 1);
        bool isFirstPhase = true;
        bool isFresh = false;
        int stalled = 0;
        for (int pivots = 0; pivots < _pivotLimit; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (tableau.IsWorn)
            {
                Reinvert();
                isFirstPhase = true;
            }

            if (isFirstPhase)
            {
                isFirstPhase = !tableau.IsFeasible();
                tableau.ComputePrices(isFirstPhase);
            }

            int entering = ChooseEntering();
            if (entering < 0 && isFresh)
            {
                return isFirstPhase ? Status.Infeasible : Status.Optimal;
            }

            isFresh = entering < 0;
            if (isFresh)
            {
                // Look once more, with amounts and prices that carry no error from the updates.
                tableau.ComputeValues();
                tableau.CancelResiduals();
                isFirstPhase = true;
                continue;
            }

            var step = tableau.StepOf(entering);
            if (!double.IsFinite(step.Theta))
            {
                return isFirstPhase ? Status.Unknown : Status.Unbounded;
            }

            Pivot(entering, step);
            stalled = step.Theta > tableau.AmountTolerance ? 0 : stalled + 1;
            if (stalled > StallLength && mayPerturb)
            {
                PerturbLimits();
                stalled = 0;
            }
        }

        return Status.Unknown;
    }

    private int ChooseEntering()
    {
        var (reducedCosts, tolerance) = (tableau.ReducedCosts, tableau.CostTolerance);
        var (best, steepest) = (-1, 0.0);
        for (int variable = 0; variable < reducedCosts.Length; variable++)
        {
            double reduced = reducedCosts[variable];
            if (reduced * reduced > steepest * _weights[variable] && reduced * tableau.Direction(variable) < -tolerance)
            {
                (best, steepest) = (variable, reduced * reduced / _weights[variable]);
            }
        }

        return best;
    }

    private void Pivot(int entering, Step step)
    {
        if (step.Position >= 0)
        {
            tableau.ComputePivotRow(step.Position);
            tableau.Reprice(entering);
            UpdateWeights(entering);
        }

        tableau.Take(entering, step);
    }

    private void UpdateWeights(int entering)
    {
        const double LargestWeight = 1e6;
        double[] pivotRow = tableau.PivotRow;
        double scale = _weights[entering] / (pivotRow[entering] * pivotRow[entering]);
        if (!(scale < LargestWeight))
        {
            Array.Fill(_weights, 1);
            return;
        }

        _weights[entering] = 1;
        for (int variable = 0; variable < pivotRow.Length; variable++)
        {
            double weight = pivotRow[variable] * pivotRow[variable] * scale;
            if (weight > _weights[variable] && variable != entering)
            {
                _weights[variable] = weight;
            }
        }
    }

    private void PerturbLimits()
    {
        foreach (int variable in tableau.Basic)
        {
            if (!tableau.Limits.IsFixed(variable) && tableau.Excess(variable) == 0)
            {
                double room = NextPerturbation() * tableau.AmountTolerance;
                tableau.Limits.Lower[variable] -= room;
                tableau.Limits.Upper[variable] += room;
            }
        }
    }
}
