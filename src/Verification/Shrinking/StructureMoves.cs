namespace SolidTP.Verification;

/// <summary>Ways to take something out of a problem: labels, axes, tables, limits and settings.</summary>
internal static class StructureMoves
{
    public static IEnumerable<Func<Problem>> FewerCells(Problem problem)
    {
        var plan = new Lazy<Plan?>(() => PlanSearch.Samples(problem, Chance.StreamOf(problem), 1).FirstOrDefault());
        for (int axis = 0; axis < problem.Axes.Count; axis++)
        {
            for (int label = problem.Axes[axis].Size - 1; label >= 0 && problem.Axes[axis].Size > 1; label--)
            {
                var (from, dropped) = (axis, label);
                yield return () =>
                    Without(plan.Value is { } used ? Emptied(problem, used, from, dropped) : problem, from, dropped);
                yield return () => Without(Merged(problem, from, dropped), from, dropped);
                yield return () => Without(problem, from, dropped);
            }
        }
    }

    public static IEnumerable<Func<Problem>> FewerFeatures(Problem problem)
    {
        yield return () => problem with { Objective = "cost" };
        yield return () => problem with { Sense = Sense.Min };
        yield return () =>
            problem with
            {
                Sense = Sense.Min,
                Cost = problem.Cost.Map(cost => double.IsFinite(cost) ? 0 - cost : cost),
            };
        yield return () => problem with { WholeAmounts = true };
        yield return () => WithAxes(problem, problem.Axes.Select(axis => new Axis(axis.Name, axis.Size)));
        yield return () =>
            problem.Select([.. Enumerable.Range(0, problem.Axes.Count)], problem.AllLabels()) with
            {
                Margins = SortedMargins(problem),
            };
        foreach (string name in problem.Tables.Keys.Except([TableNames.Cost]).Order(StringComparer.Ordinal))
        {
            yield return () => problem.WithTable(name, null);
        }

        foreach (var row in problem.SideRows)
        {
            yield return () => problem with { SideRows = [.. problem.SideRows.Where(other => other != row)] };
            foreach (var simpler in Simpler(row))
            {
                yield return () =>
                    problem with
                    {
                        SideRows = [.. problem.SideRows.Select(other => other == row ? simpler : other)],
                    };
            }
        }

        foreach (var margin in problem.Margins)
        {
            Problem With(params Margin[] instead) =>
                problem with
                {
                    Margins = [.. problem.Margins.SelectMany(other => other == margin ? instead : [other])],
                };
            yield return () => With();
            yield return () => With(new Margin(margin.By, max: margin.Max));
            yield return () => With(new Margin(margin.By, min: margin.Min));
        }

        var thinAxes = Enumerable.Range(0, problem.Axes.Count).Where(axis => problem.Axes[axis].Size == 1);
        foreach (int axis in problem.Axes.Count > 2 ? thinAxes : [])
        {
            yield return () => WithoutAxis(problem, axis);
        }
    }

    private static IEnumerable<SideRow> Simpler(SideRow row) =>
        [
            .. row.Terms.Where(_ => row.Terms.Count > 1).Select(term => new SideRow(row.Terms.Except([term]), row.Min, row.Max)),
            new SideRow(row.Terms.Select(term => term with { Weight = -term.Weight }), 0 - row.Max, 0 - row.Min),
            new SideRow(row.Terms.Select(term => term with { Weight = Math.Sign(term.Weight) }), row.Min, row.Max),
            new SideRow(row.Terms, max: row.Max),
            new SideRow(row.Terms, min: row.Min),
        ];

    private static Problem Without(Problem problem, int axis, int label)
    {
        int[][] labels = problem.AllLabels();
        labels[axis] = [.. labels[axis].Except([label])];
        return problem.Select([.. Enumerable.Range(0, labels.Length)], labels);
    }

    // What a plan ships through the label comes off every row, so that the rest of that plan stays feasible.
    private static Problem Emptied(Problem problem, Plan plan, int axis, int label)
    {
        double Shipped(int row) =>
            problem.TermsOf(row)
                .Where(term => problem.Shape.PositionOf(term.Cell, axis) == label)
                .Sum(term => term.Weight * plan[term.Cell]);
        return problem.WithLimits((row, limit) => limit >= 0 ? Math.Max(0, limit.Plus(-Shipped(row))) : limit);
    }

    // Another label takes over its rims and bounds, so that totals which agreed still do.
    private static Problem Merged(Problem problem, int axis, int label)
    {
        int heir = label == 0 ? 1 : 0;
        bool IsHeir(int cell) => problem.Shape.PositionOf(cell, axis) == heir;
        int Twin(int cell) => cell + ((label - heir) * problem.Shape.Strides[axis]);
        Table Sum(Table limits, Grouping groups) =>
            Table.From(
                groups.Count,
                group =>
                    groups.CellsOf(group)[0] is var cell && groups.By.Contains(axis) && IsHeir(cell)
                        ? limits[group].Plus(limits[groups.GroupOf(Twin(cell))])
                        : limits[group]);

        var cells = problem.Shape.GroupBy(Enumerable.Range(0, problem.Axes.Count));
        var margins = problem.Margins.Select(
            (margin, place) =>
                new Margin(margin.By, Sum(margin.Min, problem.RimsOf(place)), Sum(margin.Max, problem.RimsOf(place))));
        return ((string[])[TableNames.Lower, TableNames.Upper]).Aggregate(
            problem with
            {
                Margins = [.. margins],
            },
            (merged, name) => merged.WithTable(name, problem.FindTable(name) is { } bounds ? Sum(bounds, cells) : null));
    }

    // The usual names go by position, so that what is left still has an origin and a destination.
    private static Problem WithoutAxis(Problem problem, int axis)
    {
        var rest = problem.Select([.. Enumerable.Range(0, problem.Axes.Count).Except([axis])], problem.AllLabels());
        bool isUsual = problem.Axes.All(kept => !kept.HasLabels && Chance.AxisNames.Contains(kept.Name));
        return isUsual ? WithAxes(rest, Chance.Frame(rest.Axes.Select(kept => kept.Size)).Axes) : rest;
    }

    private static Problem WithAxes(Problem problem, IEnumerable<Axis> axes) =>
        problem.Tables.Aggregate(
            new Problem(axes)
            {
                Margins = problem.Margins,
                SideRows = problem.SideRows,
                Objective = problem.Objective,
                Sense = problem.Sense,
                WholeAmounts = problem.WholeAmounts,
            },
            (copy, table) => copy.WithTable(table.Key, table.Value));

    private static Margin[] SortedMargins(Problem problem) =>
        [
            .. problem.Margins.Select(
                (margin, place) =>
                {
                    var (old, sorted) = (problem.RimsOf(place), problem.Shape.GroupBy(margin.By.Order()));
                    Table Sorted(Table limits) => Table.From(sorted.Count, rim => limits[old.GroupOf(sorted.CellsOf(rim)[0])]);
                    return new Margin(sorted.By, Sorted(margin.Min), Sorted(margin.Max));
                }),
        ];
}
