namespace SolidTP;

/// <summary>One term of a side row: a weight times a cell's amount.</summary>
/// <param name="Cell">The cell's number.</param>
/// <param name="Weight">The weight, a finite number.</param>
public readonly record struct Term(int Cell, double Weight = 1);

/// <summary>A linear limit that is not a margin: Min ≤ Σ weight·amount ≤ Max.</summary>
public sealed class SideRow
{
    /// <summary>Makes a row. The weights of a cell that is named more than once are added.</summary>
    public SideRow(IEnumerable<Term> terms, double min = double.NegativeInfinity, double max = double.PositiveInfinity)
    {
        if (!(min < double.PositiveInfinity && max > double.NegativeInfinity))
        {
            throw new InputException("A side row's min must be a number or −∞, and its max a number or +∞.");
        }

        List<Term> merged = [];
        Dictionary<int, int> places = [];
        foreach (var term in terms)
        {
            if (!double.IsFinite(term.Weight))
            {
                throw new InputException("A side row's weights must be finite numbers.");
            }

            if (places.TryAdd(term.Cell, merged.Count))
            {
                merged.Add(term);
            }
            else
            {
                var sum = Rational.FromDouble(merged[places[term.Cell]].Weight) + Rational.FromDouble(term.Weight);
                merged[places[term.Cell]] = term with { Weight = sum.ToDouble() };
            }
        }

        (Terms, Min, Max) = (merged.AsReadOnly(), min, max);
    }

    /// <summary>The terms, each cell at most once.</summary>
    public IReadOnlyList<Term> Terms { get; }

    /// <summary>The least sum; −∞ is no limit.</summary>
    public double Min { get; }

    /// <summary>The greatest sum; +∞ is no limit.</summary>
    public double Max { get; }
}
