namespace SolidTP.Plugins.Haley;

/// <summary>Where a variable stands in a basis.</summary>
internal enum Place : byte
{
    AtLower,
    AtUpper,
    Basic,
}

/// <summary>
/// The limits of every variable: the bounds of the cells, then the min and max of each row. In exact arithmetic each stands
/// for the decimal that was written, so 0.1 is 1/10.
/// </summary>
internal sealed class Limits(double[] lower, double[] upper)
{
    public double[] Lower { get; } = lower;

    public double[] Upper { get; } = upper;

    public bool IsFixed(int variable) => Lower[variable] == Upper[variable];

    /// <summary>+1 if a variable in this place can only rise, −1 if it can only fall, 0 if it is basic or fixed.</summary>
    public int Direction(int variable, Place place) =>
        place == Place.Basic || IsFixed(variable) ? 0 : place == Place.AtLower ? 1 : -1;

    /// <summary>The limit at which a variable outside the basis stands.</summary>
    public ref double At(int variable, Place place) => ref (place == Place.AtUpper ? Upper : Lower)[variable];

    public Limits Copy() => new((double[])Lower.Clone(), (double[])Upper.Clone());

    public void CopyFrom(Limits other)
    {
        Array.Copy(other.Lower, Lower, Lower.Length);
        Array.Copy(other.Upper, Upper, Upper.Length);
    }
}
