using System.Globalization;

namespace SolidTP.Hosting;

/// <summary>Moves the fractional limits of a problem outwards, within their <see cref="Allowance"/>.</summary>
internal sealed class Widening
{
    // A plan on a widened limit must still pass the check after its own rounding.
    private const double ShareOfRoom = 0.9995;

    private readonly Allowance _allowance;
    private readonly double _share;
    private readonly double _largestMin;

    private Widening(ProblemRows rows, double relative)
    {
        (_allowance, _share) = (new Allowance(rows), ShareOfRoom * (relative / Tolerance.Relative));
        foreach (var margin in rows.Problem.Margins)
        {
            _largestMin = Math.Max(_largestMin, margin.Min.LargestFinite);
        }
    }

    /// <summary>Whether a problem has fractional limits. With whole amounts, only sums with fractional weights count.</summary>
    public static bool MayChange(Problem problem) => problem.WholeAmounts
        ? problem.SideRows.Any(row => row.Terms.Any(term => !double.IsInteger(term.Weight)))
        : !Limits.AreWhole(problem);

    /// <summary>Whether some limit of fractional amounts has all of a double's digits, as a third or a seventh has.</summary>
    public static bool HasCutOffLimits(Problem problem) => !problem.WholeAmounts
        && problem.Margins.SelectMany(margin => new[] { margin.Min, margin.Max }).Concat([problem.Lower, problem.Upper])
            .Concat(problem.SideRows.Select(row => Table.Of(row.Min, row.Max)))
            .Any(limits => !limits.IsWhole && Array.Exists(limits.Values.ToArray(), IsCutOff));

    /// <summary>The problem widened by a share of its limits; the same object if that would let in no other plan.</summary>
    public static Problem Apply(Problem problem, double relative = Tolerance.Relative)
    {
        if (!MayChange(problem))
        {
            return problem;
        }

        var rows = new ProblemRows(problem);
        var widening = new Widening(rows, relative);
        SideRow[] sideRows =
            [.. problem.SideRows.Select((row, index) => widening.Widen(row, rows.FirstSideRow + index, problem.WholeAmounts))];
        if (problem.WholeAmounts)
        {
            return sideRows.SequenceEqual(problem.SideRows) ? problem : problem with { SideRows = sideRows };
        }

        problem = problem.Lower.IsWhole ? problem
            : problem with { Lower = widening.Widen(problem.Lower, -1).Map(lower => Math.Max(0, lower)) };
        problem = problem.Upper.IsWhole ? problem : problem with { Upper = widening.Widen(problem.Upper, 1) };
        return problem with
        {
            Margins = [.. problem.Margins.Select(widening.Widen)],
            SideRows = sideRows,
        };
    }

    private static bool IsCutOff(double limit) => limit != Math.Floor(limit)
        && double.Parse(limit.ToString("g14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) != limit;

    private Margin Widen(Margin margin) => new(margin.By, Widen(margin.Min, -1), Widen(margin.Max, 1))
    {
        Tables = new Dictionary<string, Table>(margin.Tables)
        {
            [StagedForm.WrittenMins] = margin.Min.Map(min => Math.Max(0, min)),
            [StagedForm.WrittenMaxes] = margin.Max.Map(max => Math.Min(double.MaxValue, max)),
        },
    };

    // A rim has the same room as a cell with that limit, wherever it stands.
    private Table Widen(Table limits, int side) => limits.IsWhole ? limits : limits.Map(limit => Widen(new LimitId(false, 0, side), limit));

    private SideRow Widen(SideRow row, int number, bool whole)
    {
        var widened = new SideRow(row.Terms, Widen(new LimitId(true, number, -1), row.Min), Widen(new LimitId(true, number, 1), row.Max));
        return Limits.OnGrid(widened, whole) == Limits.OnGrid(row, whole) ? row : widened;
    }

    // The room keeps three digits and the limit (if the widening is slight, the largest min) at most 15,
    // so that a solver in scaled whole numbers can still take it.
    private double Widen(LimitId id, double limit)
    {
        // A limit that is no larger than its own room is all rounding, however slight the widening.
        double most = _allowance.FractionalRoom(id, limit);
        double room = most * (Math.Abs(limit) <= most ? ShareOfRoom : _share);
        if (room == 0)
        {
            return limit;
        }

        double largest = Math.Max(Math.Abs(limit) + room, _share < ShareOfRoom ? _largestMin : 0);
        double places = Math.Min(2 - Math.Floor(Math.Log10(room)), 14 - Math.Floor(Math.Log10(largest)));
        double power = Math.Pow(10, Math.Clamp(places, 0, 300));
        double outermost = (id.Side * limit) + room;
        return id.Side * Math.Max(id.Side * limit, Math.Floor(outermost * power) / power);
    }
}
