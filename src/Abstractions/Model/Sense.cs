namespace SolidTP;

/// <summary>Which way the <c>cost</c> objective is optimised. Every other objective is minimised.</summary>
public enum Sense
{
    /// <summary>The least cost.</summary>
    Min,

    /// <summary>The greatest cost, read as a profit.</summary>
    Max,
}
