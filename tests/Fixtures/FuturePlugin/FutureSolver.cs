namespace SolidTP.Tests;

public sealed class FutureSolver : ISolver
{
    public string Name => "future";
}
