namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>Breaks ties in a way that looks random but is the same on every run and every thread.</summary>
internal static class Scatter
{
    /// <summary>A hash of a number, from 0 to 1.</summary>
    public static double Of(int number)
    {
        uint hash = (uint)number * 0x9E3779B1;
        hash = (hash ^ (hash >> 15)) * 0x85EBCA6B;
        return (hash ^ (hash >> 13)) * 0xC2B2AE35 / (double)uint.MaxValue;
    }
}
