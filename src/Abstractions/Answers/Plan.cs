using System.Collections;

namespace SolidTP;

/// <summary>The amount in one cell.</summary>
/// <param name="Cell">The cell's number.</param>
/// <param name="Amount">The amount.</param>
public readonly record struct Shipment(int Cell, double Amount);

/// <summary>
/// An amount for every cell. It is immutable, and stores and lists only the cells whose amount is not zero, in rising
/// order. Nothing here says that it is feasible: the host's checker does.
/// </summary>
public sealed class Plan : IEnumerable<Shipment>
{
    private readonly int[] _cells;
    private readonly double[] _amounts;
    private readonly Rational[]? _exact;

    // The doubles as fractions, made when they are first needed. Two threads that both make them get the same.
    private Rational[]? _converted;

    private Plan(int[] cells, double[] amounts, Rational[]? exact) => (_cells, _amounts, _exact) = (cells, amounts, exact);

    /// <summary>The plan that ships nothing.</summary>
    public static Plan Empty { get; } = FromCells([], []);

    /// <summary>The cells whose amount is not zero, in rising order.</summary>
    public ReadOnlySpan<int> Cells => _cells;

    /// <summary>The amounts of <see cref="Cells"/>, in the same order.</summary>
    public ReadOnlySpan<double> Amounts => _amounts;

    /// <summary>Named shares that add up to this plan, such as the two stages of a shipment. Usually none.</summary>
    public IReadOnlyList<PlanPart> Parts { get; private init; } = [];

    /// <summary>Whether every amount is a whole number.</summary>
    public bool IsWhole
    {
        get
        {
            for (int entry = 0; entry < _amounts.Length; entry++)
            {
                if (!(_exact?[entry].IsWhole ?? double.IsInteger(_amounts[entry])))
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>The amount in a cell.</summary>
    public double this[int cell] => Array.BinarySearch(_cells, cell) is >= 0 and var entry ? _amounts[entry] : 0;

    /// <summary>Makes a plan from an amount for every cell.</summary>
    public static Plan FromDense(params ReadOnlySpan<double> amounts)
    {
        List<int> cells = [];
        List<double> used = [];
        for (int cell = 0; cell < amounts.Length; cell++)
        {
            if (amounts[cell] != 0)
            {
                cells.Add(cell);
                used.Add(amounts[cell]);
            }
        }

        return FromCells([.. cells], [.. used]);
    }

    /// <summary>Makes a plan from cells and their amounts, in any order. The amounts of a repeated cell are added.</summary>
    public static Plan FromCells(ReadOnlySpan<int> cells, ReadOnlySpan<double> amounts)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amounts.Length, cells.Length, nameof(amounts));
        var (ownCells, ownAmounts) = (new int[cells.Length], new double[cells.Length]);
        bool isTidy = true;
        for (int entry = 0; entry < cells.Length; entry++)
        {
            ownCells[entry] = cells[entry];
            ownAmounts[entry] = double.IsFinite(amounts[entry]) ? amounts[entry] : throw new ArgumentException("An amount is not finite.");
            isTidy &= amounts[entry] != 0 && (entry == 0 || cells[entry - 1] < cells[entry]);
        }

        return isTidy ? new Plan(ownCells, ownAmounts, null) : Tidied(ownCells, ownAmounts);
    }

    /// <summary>Makes a plan from shipments, in any order. The amounts of a repeated cell are added.</summary>
    public static Plan From(IEnumerable<Shipment> shipments)
    {
        Shipment[] all = [.. shipments];
        return FromCells(Array.ConvertAll(all, shipment => shipment.Cell), Array.ConvertAll(all, shipment => shipment.Amount));
    }

    /// <summary>Makes a plan that keeps amounts which a double cannot hold, such as 1/3. Repeated cells are added.</summary>
    public static Plan FromExact(IEnumerable<(int Cell, Rational Amount)> amounts)
    {
        Dictionary<int, Rational> sums = [];
        foreach (var (cell, amount) in amounts)
        {
            sums[cell] = sums.GetValueOrDefault(cell) + amount;
        }

        int[] cells = [.. sums.Keys.Where(cell => sums[cell].Sign != 0)];
        Array.Sort(cells);
        var exact = Array.ConvertAll(cells, cell => sums[cell]);
        return new Plan(cells, Array.ConvertAll(exact, amount => amount.ToDouble()), exact);
    }

    /// <summary>The exact amount in a cell.</summary>
    public Rational ExactAmount(int cell) => Array.BinarySearch(_cells, cell) is >= 0 and var entry ? ExactEntry(entry) : Rational.Zero;

    /// <summary>The exact sum of table·amount. The table must be finite on the cells that the plan uses.</summary>
    public Rational Total(Table table)
    {
        Rational total = 0;
        for (int entry = 0; entry < _cells.Length; entry++)
        {
            total += Rational.FromDouble(table[_cells[entry]]) * ExactEntry(entry);
        }

        return total;
    }

    /// <summary>An amount for every one of <paramref name="cellCount"/> cells.</summary>
    public double[] ToDense(int cellCount)
    {
        double[] amounts = new double[cellCount];
        foreach (var (cell, amount) in this)
        {
            amounts[cell] = amount;
        }

        return amounts;
    }

    /// <summary>This plan, divided into named shares.</summary>
    public Plan WithParts(params IEnumerable<PlanPart> parts) => new(_cells, _amounts, _exact) { Parts = [.. parts] };

    /// <inheritdoc/>
    public IEnumerator<Shipment> GetEnumerator()
    {
        for (int entry = 0; entry < _cells.Length; entry++)
        {
            yield return new Shipment(_cells[entry], _amounts[entry]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Plan Tidied(int[] cells, double[] amounts)
    {
        Array.Sort(cells, amounts);
        int count = 0;
        double sum = 0;
        for (int entry = 0; entry < cells.Length; entry++)
        {
            sum += amounts[entry];
            if ((entry + 1 == cells.Length || cells[entry + 1] != cells[entry]) && sum != 0)
            {
                (cells[count], amounts[count], sum) = (cells[entry], sum, 0);
                count++;
            }
        }

        return new Plan(cells[..count], amounts[..count], null);
    }

    private Rational ExactEntry(int entry) => (_exact ?? (_converted ??= Array.ConvertAll(_amounts, Rational.FromDouble)))[entry];
}

/// <summary>A named share of a plan.</summary>
/// <param name="Name">Its name, such as "stage I".</param>
/// <param name="Plan">Its amounts.</param>
public sealed record PlanPart(string Name, Plan Plan);
