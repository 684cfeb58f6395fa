namespace SolidTP.Plugins.Haley;

/// <summary>A feasible tableau, lent to searches that walk from vertex to vertex.</summary>
internal sealed class BasisWalk(Tableau tableau) : IBasis
{
    public Plan Plan
    {
        get
        {
            double[] amounts = new double[tableau.Model.CellCount];
            for (int cell = 0; cell < amounts.Length; cell++)
            {
                amounts[cell] = Math.Clamp(Tidy(tableau.Values[cell]), tableau.Limits.Lower[cell], tableau.Limits.Upper[cell]);
            }

            return Plan.FromDense(amounts);
        }
    }

    public IReadOnlyList<Pivot> Pivots()
    {
        List<Pivot> pivots = [];
        for (int variable = 0; variable < tableau.Places.Length; variable++)
        {
            if (tableau.Direction(variable) != 0 && tableau.StepOf(variable) is { Theta: < double.PositiveInfinity } step)
            {
                pivots.Add(new Pivot(variable, Tidy(step.Theta), LoopOf(variable)));
            }
        }

        return pivots;
    }

    public void Move(Pivot pivot)
    {
        if ((uint)pivot.Entering >= (uint)tableau.Places.Length
            || tableau.Direction(pivot.Entering) == 0
            || tableau.StepOf(pivot.Entering) is not { Theta: < double.PositiveInfinity } step)
        {
            throw new ArgumentException("The pivot is not one of this basis.", nameof(pivot));
        }

        tableau.Take(pivot.Entering, step);
        if (tableau.IsWorn)
        {
            tableau.Load(tableau.Places, CancellationToken.None);
        }

        tableau.ComputeValues();
    }

    public IBasis Copy() => new BasisWalk(tableau.Copy());

    private static double RoundWithin(double value, double tolerance) =>
        Math.Abs(value - Math.Round(value)) <= tolerance ? Math.Round(value) : value;

    // A cell that holds only rounding noise would count as used, and pay its fixed charge.
    private double Tidy(double amount) => RoundWithin(amount, tableau.AmountTolerance / 100);

    private List<Term> LoopOf(int entering)
    {
        int direction = tableau.Direction(entering);
        List<Term> loop = entering < tableau.Model.CellCount ? [new Term(entering, direction)] : [];
        for (int position = 0; position < tableau.Basic.Length; position++)
        {
            double change = RoundWithin(-direction * tableau.Loop[position], Tableau.SmallestPivot);
            if (change != 0 && tableau.Basic[position] < tableau.Model.CellCount)
            {
                loop.Add(new Term(tableau.Basic[position], change));
            }
        }

        return loop;
    }
}
