namespace SolidTP.Plugins.Haley;

/// <summary>How far an entering variable can move, and what stops it.</summary>
/// <param name="Theta">The length of the step; +∞ if nothing stops it.</param>
/// <param name="Position">The position of the basic variable that stops it; −1 if its own other bound does.</param>
/// <param name="Side">The limit that is reached.</param>
internal readonly record struct Step(double Theta, int Position, Place Side);

/// <summary>Finds θ in floating point.</summary>
internal static class RatioTest
{
    /// <summary>
    /// Computes a variable's loop and its step. Of the variables that stop it within tolerance, the one with the largest
    /// multiplier leaves, which keeps the inverse accurate.
    /// </summary>
    public static Step StepOf(this Tableau tableau, int entering)
    {
        tableau.ComputeLoop(entering);
        int direction = tableau.Direction(entering);
        double[] loop = tableau.Loop;
        double longest = double.PositiveInfinity;
        for (int position = 0; position < loop.Length; position++)
        {
            if (Math.Abs(loop[position]) > Tableau.SmallestPivot)
            {
                double theta = tableau.StopAt(position, direction).Theta + (tableau.AmountTolerance / Math.Abs(loop[position]));
                longest = theta < longest ? theta : longest;
            }
        }

        double range = tableau.Limits.Upper[entering] - tableau.Limits.Lower[entering];
        var best = new Step(range, -1, direction > 0 ? Place.AtUpper : Place.AtLower);
        double largest = Tableau.SmallestPivot;
        for (int position = 0; position < loop.Length && range > longest; position++)
        {
            if (Math.Abs(loop[position]) > largest && tableau.StopAt(position, direction) is var step && step.Theta <= longest)
            {
                (best, largest) = (step with { Theta = Math.Max(0, step.Theta) }, Math.Abs(loop[position]));
            }
        }

        return best;
    }

    /// <summary>Makes the step that <see cref="StepOf"/> has just found.</summary>
    public static void Take(this Tableau tableau, int entering, Step step)
    {
        tableau.Shift(entering, tableau.Direction(entering) * step.Theta);
        if (step.Position < 0)
        {
            tableau.Park(entering, step.Side);
        }
        else
        {
            tableau.Exchange(step.Position, entering, step.Side);
        }
    }

    /// <summary>A variable that misses a limit stops the step when it reaches that limit, and never while it moves away.</summary>
    private static Step StopAt(this Tableau tableau, int position, int direction)
    {
        int variable = tableau.Basic[position];
        double rate = -direction * tableau.Loop[position];
        double excess = tableau.Excess(variable);
        var side = (excess == 0 ? rate : excess) > 0 ? Place.AtUpper : Place.AtLower;
        double distance = tableau.Limits.At(variable, side) - tableau.Values[variable];
        return new Step(excess * rate > 0 ? double.PositiveInfinity : distance / rate, position, side);
    }
}
