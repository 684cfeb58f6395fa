namespace SolidTP;

public interface ISolver
{
    string Name { get; }
}
