using System.Runtime.Intrinsics;

namespace SolidTP;

/// <summary>
/// An immutable table with a number for each cell, or for each rim of a margin. It stores one number for all, one for
/// each, or one for each group of cells; the indexer hides which. Infinity stands for a forbidden cell or a missing limit.
/// </summary>
public sealed class Table
{
    private readonly double[] _values;

    private Table(double[] values, bool isConstant, Grouping? grouping)
    {
        _values = values;
        IsConstant = isConstant;
        Grouping = grouping;
        (Least, Greatest, LargestFinite, IsWhole) = SurveyOf(values);
    }

    /// <summary>The table of zeros.</summary>
    public static Table Zero { get; } = Constant(0);

    /// <summary>The table of +∞: no upper limit.</summary>
    public static Table Unlimited { get; } = Constant(double.PositiveInfinity);

    /// <summary>Whether one stored number stands for every entry.</summary>
    public bool IsConstant { get; }

    /// <summary>The groups of cells that share a number, if the table was given by groups.</summary>
    public Grouping? Grouping { get; }

    /// <summary>The stored numbers: one, or one for each entry, or one for each group of <see cref="Grouping"/>.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>The least entry, which may be infinite.</summary>
    public double Least { get; }

    /// <summary>The greatest entry, which may be infinite.</summary>
    public double Greatest { get; }

    /// <summary>The largest absolute value of a finite entry; 0 if there is none.</summary>
    public double LargestFinite { get; }

    /// <summary>Whether every finite entry is a whole number.</summary>
    public bool IsWhole { get; }

    /// <summary>The entry for a cell or a rim.</summary>
    public double this[int index] => _values[IsConstant ? 0 : Grouping?.GroupOf(index) ?? index];

    /// <summary>One number for every entry.</summary>
    public static implicit operator Table(double value) => Constant(value);

    /// <summary>A copy of the numbers, one for each entry.</summary>
    public static implicit operator Table(double[] values) => Of(values);

    /// <summary>One number for every entry.</summary>
    public static Table Constant(double value) => new([value], isConstant: true, grouping: null);

    /// <summary>A copy of the numbers, one for each entry, in row-major order.</summary>
    public static Table Of(params ReadOnlySpan<double> values) => Wrap(values.ToArray());

    /// <summary>A table whose entries a function gives.</summary>
    public static Table From(int count, Func<int, double> entry)
    {
        double[] values = new double[count];
        for (int index = 0; index < count; index++)
        {
            values[index] = entry(index);
        }

        return Wrap(values);
    }

    /// <summary>Takes over an array without copying it. The caller must not change it afterwards.</summary>
    public static Table Wrap(double[] values) => new(values, isConstant: false, grouping: null);

    /// <summary>A cell table with one number for each group. A fixed charge given so is paid once for each used group.</summary>
    public static Table ByGroup(Grouping grouping, params ReadOnlySpan<double> values) =>
        values.Length == grouping.Count
            ? new(values.ToArray(), isConstant: false, grouping)
            : throw new InputException($"A table by groups has {values.Length} numbers; it needs {grouping.Count}.");

    /// <summary>All <paramref name="count"/> entries, one after another. It copies only when they are not stored so.</summary>
    public ReadOnlyMemory<double> Expand(int count) =>
        IsConstant || Grouping is not null ? From(count, index => this[index])._values : _values;

    /// <summary>A table of the same form with every number changed.</summary>
    public Table Map(Func<double, double> change) => new(Array.ConvertAll(_values, value => change(value)), IsConstant, Grouping);

    // One pass, two numbers at a time, with only those vector operations that are compiled ahead of time.
    private static Survey SurveyOf(double[] values)
    {
        static Vector128<double> Less(Vector128<double> one, Vector128<double> other) =>
            Vector128.ConditionalSelect(Vector128.LessThan(one, other), one, other);
        static Vector128<double> More(Vector128<double> one, Vector128<double> other) =>
            Vector128.ConditionalSelect(Vector128.GreaterThan(one, other), one, other);

        var infinity = Vector128.Create(double.PositiveInfinity);
        var (least, greatest, largest) = (infinity, -infinity, Vector128<double>.Zero);
        var (whole, number) = (Vector128<double>.AllBitsSet, Vector128<double>.AllBitsSet);
        for (int index = 0; index < values.Length; index += 2)
        {
            var pair = index + 1 < values.Length ? Vector128.LoadUnsafe(ref values[index]) : Vector128.Create(values[index]);
            var size = Vector128.Abs(pair);
            least = Less(least, pair);
            greatest = More(greatest, pair);
            largest = More(largest, size & Vector128.LessThan(size, infinity));
            whole &= Vector128.Equals(pair, Vector128.Floor(pair));
            number &= Vector128.LessThanOrEqual(size, infinity);
        }

        return number.ExtractMostSignificantBits() == 0b11
            ? new(
                Math.Min(least.ToScalar(), least.GetElement(1)),
                Math.Max(greatest.ToScalar(), greatest.GetElement(1)),
                Math.Max(largest.ToScalar(), largest.GetElement(1)),
                whole.ExtractMostSignificantBits() == 0b11)
            : throw new InputException("A table holds NaN, which is not a number.");
    }

    private readonly record struct Survey(double Least, double Greatest, double LargestFinite, bool IsWhole);
}
