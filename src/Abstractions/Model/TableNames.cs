namespace SolidTP;

/// <summary>The names of the cell tables that need no plugin to declare them.</summary>
public static class TableNames
{
    /// <summary>The cost of a unit; +∞ forbids the cell.</summary>
    public const string Cost = "cost";

    /// <summary>The least amount of a cell; not negative.</summary>
    public const string Lower = "lower";

    /// <summary>The greatest amount of a cell; +∞ is no limit.</summary>
    public const string Upper = "upper";

    /// <summary>The time that a used cell takes; +∞ forbids the cell.</summary>
    public const string Time = "time";

    /// <summary>The charge for using a cell, or a group of cells.</summary>
    public const string FixedCharge = "fixedCharge";

    /// <summary>The second factor of the product objective.</summary>
    public const string Depreciation = "depreciation";

    /// <summary>All of the above.</summary>
    public static IReadOnlyList<string> Standard { get; } = [Cost, Lower, Upper, Time, FixedCharge, Depreciation];
}
