namespace SolidTP.Plugins.Haley;

/// <summary>Gives a basis the form that the papers use, without moving its plan.</summary>
internal static class BasisCompletion
{
    /// <summary>
    /// Replaces the sums of equalities that are met by cells, which makes m + n − 1 basic cells on two axes and
    /// mnp − (m−1)(n−1)(p−1) on three. The sums that must stay, one for each rim that the others imply, are moved to the
    /// earliest rims; their potentials are the ones that are set to 0.
    /// </summary>
    public static void Complete(this Tableau tableau, CancellationToken cancellation)
    {
        var model = tableau.Model;
        tableau.ComputeValues();
        for (int position = 0; position < model.RowCount; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            int sum = tableau.Basic[position];
            if (sum >= model.CellCount && tableau.Limits.IsFixed(sum) && tableau.Excess(sum) == 0)
            {
                tableau.ComputePivotRow(position);
                if (tableau.Replacement(sum) is >= 0 and var entering)
                {
                    tableau.ComputeLoop(entering);
                    tableau.Exchange(position, entering, Place.AtLower);
                }
            }
        }
    }

    /// <summary>The cheapest variable that can move, or failing that an earlier rim's sum; −1 if there is neither.</summary>
    private static int Replacement(this Tableau tableau, int sum)
    {
        const double SoundPivot = 1e-4;
        var (cheapest, earliest) = (-1, -1);
        for (int variable = 0; variable < tableau.Places.Length; variable++)
        {
            if (Math.Abs(tableau.PivotRow[variable]) < SoundPivot || tableau.Places[variable] == Place.Basic)
            {
                continue;
            }

            if (tableau.Direction(variable) != 0)
            {
                cheapest = cheapest < 0 || tableau.Cost[variable] < tableau.Cost[cheapest] ? variable : cheapest;
            }
            else if (earliest < 0 && variable >= tableau.Model.CellCount && variable < sum)
            {
                earliest = variable;
            }
        }

        return cheapest >= 0 ? cheapest : earliest;
    }
}
