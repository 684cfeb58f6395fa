namespace SolidTP.Plugins.Transforms;

/// <summary>
/// Kaur, section 1.2. (a) Supplies "at most", exact demands: a dummy column Σa − Σb. (b) Exact supplies, demands "at most":
/// a dummy row Σb − Σa. (c) Both "at most": a dummy row Σb and a dummy column Σa. (d) Supplies "at most", demands "at least":
/// as (a), but a row whose cheapest cell costs less than storage sends its surplus there, at that cost. Dummy cells are
/// free, except under <see cref="StoragePenalty"/>, whose prices they take.
/// </summary>
public sealed class DummyBalance : ITransform, IProblemSource
{
    public string Name => "dummy-balance";

    public string Description => "The textbook dummy row or column for surplus, shortage, both, or oversupply. Two axes.";

    public Keeps Keeps => Keeps.Optimum;

    public Acceptance Accepts(Problem problem) =>
        Needs.Axes(problem, 2)
        ?? Needs.OnlyMargins(problem, Needs.RowsAndColumns, "row and column sums")
        ?? Fits(problem, RimSet.Of(problem, 0), RimSet.Of(problem, 1))
        ?? Acceptance.Yes;

    public Reduction Apply(Problem problem)
    {
        var growth = DummiesFor(RimSet.Of(problem, 0), RimSet.Of(problem, 1))!;
        var (hasRow, hasColumn) = (growth.Dummies.Contains(0), growth.Dummies.Contains(1));
        var supplies = hasColumn ? RimSet.Rounded(problem, 0) : RimSet.Of(problem, 0);
        var stated = RimSet.Of(problem, 1);
        var demands = hasRow || stated.HasNoMax ? RimSet.Rounded(problem, 1) : stated;
        var overflow = new Overflow(problem, isAllowed: demands.HasNoMax);
        demands = demands.HasNoMax ? demands.WithMax(demands.Min) : demands;

        double[] dummyRow = hasRow ? [Exact.Sum(demands.TotalMax, hasColumn ? 0 : -supplies.TotalMax)] : [];
        double[] dummyColumn = hasColumn ? [Exact.Sum(supplies.TotalMax, hasRow ? 0 : -demands.TotalMax)] : [];
        Margin[] margins = [Margin.Equal([0], Table.Of([.. supplies.Max, .. dummyRow])), Margin.Equal([1], Table.Of([.. demands.Max, .. dummyColumn]))];
        var table = Embedding.WithDummies(StoragePenalty.WithoutPrices(problem), growth);
        T OfDummy<T>(int cell, Func<int, T> ofOrigin, Func<int, T> ofDestination, T ofCorner) =>
            !table.IsDummyOn(cell, 0) ? ofOrigin(table.Shape.PositionOf(cell, 0))
            : !table.IsDummyOn(cell, 1) ? ofDestination(table.Shape.PositionOf(cell, 1))
            : ofCorner;

        Plan? Forward(Plan plan)
        {
            if (overflow.Without(plan, supplies, demands) is not { } exact)
            {
                return null;
            }

            var (surplus, shortage) = (supplies.Slacks(exact), demands.Slacks(exact));
            return table.Forward(exact, cell => OfDummy(cell, origin => surplus[origin], destination => shortage[destination], exact.Total(1)));
        }

        var related = table.Build(Name, margins, cell => OfDummy(cell, overflow.PriceOf, destination => StoragePenalty.PenaltyAt(problem, destination), 0));
        return new Reduction(related, Forward, plan => overflow.With(table.Back(plan), supplies));
    }

    public Problem Draw(Random random) => StoragePenalty.DrawUnbalanced(random);

    private static Acceptance? Fits(Problem problem, RimSet supplies, RimSet demands)
    {
        if (DummiesFor(supplies, demands) is not { } growth)
        {
            return Acceptance.No("it needs supplies that are all \"at most\", or exact supplies with demands that are all \"at most\"; split-rims takes other bounds");
        }

        bool isPriced = problem.Objective == StoragePenalty.ObjectiveName;
        var value = isPriced ? StoragePenalty.Fits(problem) : KeptValue.WithNewCells(problem, growth);
        return value ?? (demands.HasNoMax
            ? Needs.That(isPriced || problem.IsLinear, "with demands \"at least\" it keeps a linear cost only") ?? Needs.NoCellBounds(problem) ?? Needs.NoSideRows(problem)
            : null);
    }

    private static Growth? DummiesFor(RimSet supplies, RimSet demands)
    {
        static bool IsAtMost(RimSet rims) => rims.HasNoMin && rims.IsBounded;
        return IsAtMost(supplies) && (demands.IsEquality || demands.HasNoMax) ? new Growth([1], [])
            : supplies.IsEquality && IsAtMost(demands) ? new Growth([0], [])
            : IsAtMost(supplies) && IsAtMost(demands) ? new Growth([0, 1], [])
            : null;
    }
}
