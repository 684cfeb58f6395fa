namespace SolidTP.Plugins.Haley;

/// <summary>
/// The tolerance on data that is not whole. Limits stay as written until a Farkas vector shows that they conflict. If the
/// tolerance on the limits in that conflict covers it, they are widened by just enough, and the solve goes on.
/// </summary>
/// <param name="model">The model, with its limits as written.</param>
/// <param name="limits">The limits in force, which are widened in place.</param>
internal sealed class Leeway(SparseModel model, Limits limits)
{
    /// <summary>A hair inside the tolerance, so that a plan at the very edge still passes a check made in doubles.</summary>
    private const double Relative = 0.9999 * Tolerance.Relative;

    /// <summary>Whole sums meet whole limits exactly, however large they are, so such a limit never gives way by a unit.</summary>
    private const double MostForWhole = 0.25;

    private readonly Limits _unwidened = limits.Copy();

    // A rim such as 0.1 + 0.2 − 0.3 is all noise, which shows only beside the size of the plan.
    private readonly double _leastScale = Math.Clamp(model.Limits.Lower.Max(), 0, 1) / 10;

    /// <summary>The farthest that the tolerance lets a limit move outwards.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="side">Which limit it is.</param>
    /// <param name="leastScale">The size that the tolerance is relative to where the limit itself is smaller.</param>
    /// <param name="mostRoom">The most that it may move, whatever its size.</param>
    public static double Widen(double limit, Place side, double leastScale, double mostRoom)
    {
        double room = Math.Min(mostRoom, Relative * Math.Max(Math.Abs(limit), leastScale));
        room = limit == Math.Floor(limit) ? Math.Min(room, MostForWhole) : room;
        return side == Place.AtUpper ? limit + room : limit - room;
    }

    /// <summary>Widens limits until a Farkas vector proves nothing; false, with nothing changed, if the conflict is real.</summary>
    public bool TryAbsorb(Prices farkas)
    {
        var conflict = ConflictOf(farkas);
        if (!conflict.Exists(HasFraction))
        {
            return false;
        }

        var gap = farkas.Bound(limits)!.Value;
        if (conflict.Aggregate(Rational.Zero, (sum, limit) => sum + ReliefOf(limit)) < gap)
        {
            return false;
        }

        // A fraction is the likeliest to be rounded, and a large limit is changed the least in proportion.
        foreach (var limit in conflict.OrderBy(IsWhole).ThenByDescending(ReliefOf))
        {
            var relief = ReliefOf(limit) is var most && most < gap ? most : gap;
            ref double value = ref limits.At(limit.Variable, limit.Side);
            var widened = Rational.FromDouble(value) - (relief / limit.Multiplier);
            value = limit.Side == Place.AtUpper ? ExactMath.RoundUp(widened) : ExactMath.RoundDown(widened);
            gap -= relief;
        }

        return true;
    }

    private List<ConflictingLimit> ConflictOf(Prices farkas)
    {
        List<ConflictingLimit> conflict = [];
        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            if (farkas.SignOf(variable) is not 0 and var sign)
            {
                conflict.Add(new ConflictingLimit(variable, ExactMath.CheaperSide(sign), farkas.ReducedCost(variable)));
            }
        }

        return conflict;
    }

    private bool IsWhole(ConflictingLimit limit) => double.IsInteger(_unwidened.At(limit.Variable, limit.Side));

    private bool HasFraction(ConflictingLimit limit)
    {
        bool hasFraction = !IsWhole(limit);
        foreach (var entry in limit.Variable < model.CellCount ? [] : model.CellsOf(limit.Variable - model.CellCount))
        {
            hasFraction |= !double.IsInteger(entry.Weight);
        }

        return hasFraction;
    }

    /// <summary>How much of the conflict a limit can still take up by moving outwards.</summary>
    private Rational ReliefOf(ConflictingLimit limit)
    {
        var (variable, side, multiplier) = limit;
        double leastScale = variable >= model.CellCount && HasFraction(limit) ? _leastScale : 0;
        double mostRoom = variable >= model.CellCount ? WholeLimits.MostRoom(model, variable - model.CellCount) : double.PositiveInfinity;
        double written = Widen(model.Limits.At(variable, side), side, leastScale, mostRoom);
        double inForce = Widen(_unwidened.At(variable, side), side, leastScale, mostRoom);
        double farthest = side == Place.AtUpper ? Math.Min(written, inForce) : Math.Max(written, inForce);
        double current = limits.At(variable, side);
        bool canMove = !model.IsWhole(variable) && (side == Place.AtUpper ? farthest > current : farthest < current);
        return canMove ? (multiplier * (Rational.FromDouble(farthest) - Rational.FromDouble(current))).Abs() : 0;
    }

    private sealed record ConflictingLimit(int Variable, Place Side, Rational Multiplier);
}
