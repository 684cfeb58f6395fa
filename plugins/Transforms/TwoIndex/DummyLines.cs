namespace SolidTP.Plugins.Transforms;

/// <summary>The table behind <see cref="DummyBalance"/>: a dummy column for surplus, a dummy row for shortage, or both.</summary>
internal sealed class DummyLines
{
    private readonly Problem _problem;
    private readonly bool _hasRow;
    private readonly bool _hasColumn;
    private readonly RimSet _supplies;
    private readonly RimSet _demands;
    private readonly Overflow _overflow;
    private readonly Embedding _table;

    public DummyLines(Problem problem, Growth growth)
    {
        (_problem, _hasRow, _hasColumn) = (problem, growth.Dummies.Contains(0), growth.Dummies.Contains(1));
        _table = Embedding.WithDummies(StoragePenalty.WithoutPrices(problem), growth);
        _supplies = _hasColumn ? RimSet.Rounded(problem, 0) : RimSet.Of(problem, 0);

        // Demands "at least" are met exactly in the table, and any more is counted as surplus.
        var (stated, rounded) = (RimSet.Of(problem, 1), RimSet.Rounded(problem, 1));
        _demands = stated.HasNoMax ? rounded.WithMax(rounded.Min) : _hasRow ? rounded : stated;
        _overflow = new Overflow(problem, isAllowed: stated.HasNoMax);
    }

    public Reduction Reduce(string name)
    {
        double[] dummyRow = _hasRow ? [Exact.Sum(_demands.TotalMax, _hasColumn ? 0 : -_supplies.TotalMax)] : [];
        double[] dummyColumn = _hasColumn ? [Exact.Sum(_supplies.TotalMax, _hasRow ? 0 : -_demands.TotalMax)] : [];
        Margin[] margins =
        [
            Margin.Equal([0], Table.Of([.. _supplies.Max, .. dummyRow])),
            Margin.Equal([1], Table.Of([.. _demands.Max, .. dummyColumn])),
        ];
        double PenaltyAt(int destination) => StoragePenalty.PenaltyAt(_problem, destination);
        var related = _table.Build(name, margins, cell => OfDummy(cell, _overflow.PriceOf, PenaltyAt, ofCorner: 0));
        return new Reduction(related, Forward, plan => _overflow.With(_table.Back(plan), _supplies));
    }

    private Plan? Forward(Plan plan)
    {
        if (_overflow.Without(plan, _supplies, _demands) is not { } exact)
        {
            return null;
        }

        var (surplus, shortage, flow) = (_supplies.Slacks(exact), _demands.Slacks(exact), exact.Total(1));
        return _table.Forward(exact, cell => OfDummy(cell, row => surplus[row], column => shortage[column], flow));
    }

    private T OfDummy<T>(int cell, Func<int, T> ofOrigin, Func<int, T> ofDestination, T ofCorner) =>
        !_table.IsDummyOn(cell, 0) ? ofOrigin(_table.Shape.PositionOf(cell, 0))
        : !_table.IsDummyOn(cell, 1) ? ofDestination(_table.Shape.PositionOf(cell, 1))
        : ofCorner;
}
