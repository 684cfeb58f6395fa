using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SolidTP.Plugins.TimeCost;

/// <summary>
/// The times that a plan can take, in rising order: 0, for the plan that uses no cell, and each finite time of the table.
/// A level is a place in that list. "Finish by this level" is the linear condition that every slower cell is forbidden.
/// </summary>
internal sealed class TimeLevels
{
    private readonly ReadOnlyMemory<double> _cellTimes;
    private readonly double[] _times;

    public TimeLevels(Problem problem)
    {
        var table = TableOf(problem);
        HashSet<double> distinct = [0];
        foreach (double time in table.Values)
        {
            distinct.Add(time);
        }

        distinct.Remove(double.PositiveInfinity);
        _times = new double[distinct.Count];
        distinct.CopyTo(_times);
        Array.Sort(_times);
        _cellTimes = table.Expand(problem.CellCount);
    }

    /// <summary>The level that forbids nothing.</summary>
    public int Top => _times.Length - 1;

    public Rational this[int level] => Rational.FromDouble(_times[level]);

    /// <summary>What every objective of this plugin asks of a problem.</summary>
    public static Acceptance Accepts(Problem problem) => problem.FindTable(TableNames.Time) switch
    {
        null => Acceptance.No("it needs a \"time\" table"),
        { Least: < 0 } => Acceptance.No("the \"time\" table holds a negative time"),
        _ => Acceptance.Yes,
    };

    /// <summary>The largest time of a used cell; 0 if there is none.</summary>
    public static Rational TimeOf(Problem problem, Plan plan) => Rational.FromDouble(Slowest(TableOf(problem), plan));

    public static Table TableOf(Problem problem) => problem.FindTable(TableNames.Time) ?? Table.Zero;

    public int LevelOf(Rational time) => Array.BinarySearch(_times, time.ToDouble());

    /// <summary>A copy of a cell table with +∞ in every cell that is slower than a level.</summary>
    public double[] Block(ReadOnlySpan<double> values, int level)
    {
        double limit = _times[level];
        var times = _cellTimes.Span;
        double[] blocked = GC.AllocateUninitializedArray<double>(times.Length);

        // Half the cells are slow, in no order, so a branch for each would often be mispredicted.
        var timePairs = MemoryMarshal.Cast<double, Vector128<double>>(times);
        var valuePairs = MemoryMarshal.Cast<double, Vector128<double>>(values);
        var blockedPairs = MemoryMarshal.Cast<double, Vector128<double>>(blocked.AsSpan());
        var (limits, forbidden) = (Vector128.Create(limit), Vector128.Create(double.PositiveInfinity));
        for (int pair = 0; pair < blockedPairs.Length; pair++)
        {
            var isSlow = Vector128.GreaterThan(timePairs[pair], limits);
            blockedPairs[pair] = Vector128.ConditionalSelect(isSlow, forbidden, valuePairs[pair]);
        }

        // An odd number of cells leaves the last one over.
        blocked[^1] = times[^1] > limit ? double.PositiveInfinity : values[^1];
        return blocked;
    }

    private static double Slowest(Table times, Plan plan)
    {
        double slowest = 0;
        for (int entry = 0; entry < plan.Cells.Length; entry++)
        {
            slowest = plan.Amounts[entry] > 0 ? Math.Max(slowest, times[plan.Cells[entry]]) : slowest;
        }

        return slowest;
    }
}
