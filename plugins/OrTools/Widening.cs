namespace SolidTP.Plugins.OrTools;

/// <summary>Moves the limits of a model's rows outwards by a share of their size, within the tolerance on fractional data.</summary>
internal static class Widening
{
    // With what Evidence forgives, this still passes the host's checker.
    private const double Widest = 0.4 * Tolerance.Relative;

    // Whole sums meet whole limits exactly, however large they are.
    private const double MostForWhole = 0.25;

    private static readonly double[] Narrower = [2e-15, 1e-13, 1e-11];

    /// <summary>Solves again what seemed infeasible. It is so only if it stays so; otherwise it is widened as little as will do.</summary>
    public static T Retry<T>(Func<double, T> solveWidenedBy, Func<T, Status> statusOf)
        where T : class
    {
        var widest = solveWidenedBy(Widest);
        return statusOf(widest) == Status.Infeasible
            ? widest
            : Narrower.Select(solveWidenedBy).FirstOrDefault(one => statusOf(one) is not (Status.Infeasible or Status.Unknown)) ?? widest;
    }

    public static double RoomOf(double limit, double share) =>
        Math.Min(share * Math.Abs(limit), IsFraction(limit) ? double.PositiveInfinity : MostForWhole);

    /// <summary>A conflict among whole numbers is never rounding, and whole amounts cannot use the room.</summary>
    public static bool CanHelp(LinearModel model) =>
        model.Variables.Any(variable => !variable.IsWhole)
        && (model.Variables.Any(variable => IsFraction(variable.Lower) || IsFraction(variable.Upper))
            || model.Rows.Any(row => IsFraction(row.Min) || IsFraction(row.Max) || row.Terms.Any(term => IsFraction(term.Weight))));

    public static LinearModel Apply(LinearModel model, double share)
    {
        SideRow Widened(SideRow row) => new(row.Terms, row.Min - RoomOf(row.Min, share), row.Max + RoomOf(row.Max, share));
        return model with { Rows = [.. model.Rows.Select(Widened)] };
    }

    private static bool IsFraction(double number) => number != Math.Floor(number);
}
