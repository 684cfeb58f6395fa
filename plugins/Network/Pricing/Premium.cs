using SolidTP.Plugins.Network.Numbers;

namespace SolidTP.Plugins.Network.Pricing;

/// <summary>
/// What an arc that feeds a starved node is worth, beside its reduced cost. In the end it is unlimited: feasibility comes
/// first, and the answer depends on no chosen number. A cold start raises it by degrees, so that dear arcs wait, and most
/// improving pivots are made while the trees are small and cheap to change.
/// </summary>
internal sealed class Premium
{
    // It rises in steps of 15%, at most fourfold in a round, and for so many rounds.
    private const double Step = 1.15;
    private const double RiseInRound = 4;
    private const int Rounds = 8;

    private double _ceiling;
    private int _roundsLeft;

    /// <summary>The premium in units of cost, or infinity.</summary>
    public double Units { get; private set; } = double.PositiveInfinity;

    /// <summary>About what it will be in the middle of the coming round.</summary>
    public double Expected => Math.Sqrt(RiseInRound) * Units;

    public bool IsUnlimited => Units > double.MaxValue;

    /// <summary>Starts from the reduced cost of a typical listed cell.</summary>
    public void Start(double typical)
    {
        Units = Math.Max(1, typical);
        _ceiling = RiseInRound * Units;
        _roundsLeft = Rounds;
    }

    /// <summary>Takes a step, unless this round has had its rise.</summary>
    public bool TryRaise()
    {
        if (Units >= _ceiling)
        {
            return false;
        }

        Units *= Step;
        return true;
    }

    public void EndRound(bool fewAreStarved)
    {
        Units = --_roundsLeft <= 0 || fewAreStarved ? double.PositiveInfinity : Units;
        _ceiling = RiseInRound * Units;
    }

    /// <summary>The premium as a whole number. 2 to the given power, which is above every reduced cost, stands for any more.</summary>
    public T ToWhole<T>(int bits)
        where T : struct, IWhole<T> => Units < Math.ScaleB(1, bits) ? T.From(Math.Round(Units)) : T.PowerOfTwo(bits);
}
