namespace SolidTP.Tests.Objectives;

/// <summary>Problems too large for the enumerator, with limits of every kind around a hidden plan.</summary>
internal static class Cases
{
    public static Problem Draw(int seed, string objective, params int[] sizes)
    {
        Random random = new(seed);
        Problem blank = new(sizes.Select((size, axis) => new Axis($"axis {axis}", size)));
        var hidden = Table.From(blank.CellCount, _ => random.Next(2) * random.Next(8));
        Table Cells(Func<int, double> entry) => Table.From(blank.CellCount, entry);
        Margin Around(params int[] by)
        {
            double[] sums = blank.Shape.GroupBy(by).Sum(hidden);
            int slack = random.Next(2) * 4;
            Table Limits(int side) => Table.From(sums.Length, rim => sums[rim] + (side * random.Next(slack + 1)));
            return new Margin(by, Limits(-1), Limits(1));
        }

        var groups = blank.Shape.GroupBy(random.Next(2) == 0 ? [random.Next(2)] : [1, 0]);
        var charges = random.Next(3) == 0
            ? Table.ByGroup(groups, [.. Enumerable.Range(0, groups.Count).Select(_ => random.Next(80))])
            : Cells(_ => random.Next(10) == 0 ? 0 : random.Next(10, 80));
        return blank.WithTable("fixedCharge", charges)
            .WithTable("depreciation", Cells(_ => random.Next(10)))
            .WithTable("time", Cells(_ => random.Next(1, 7))) with
        {
            Objective = objective,
            Cost = Cells(cell => hidden[cell] == 0 && random.Next(10) == 0 ? double.PositiveInfinity : random.Next(10)),
            Lower = random.Next(4) == 0 ? Cells(cell => random.Next(8) == 0 ? Math.Min(2, hidden[cell]) : 0) : Table.Zero,
            Upper = random.Next(3) == 0 ? Cells(cell => hidden[cell] + random.Next(6)) : Table.Unlimited,
            Margins = [.. sizes.Select((_, axis) => Around(axis)), .. random.Next(3) == 0 ? [Around()] : (Margin[])[]],
        };
    }

    /// <summary>The same problem in smaller units, with fractional amounts.</summary>
    public static Problem Shrunk(Problem problem, double divisor) => problem with
    {
        WholeAmounts = false,
        Lower = problem.Lower.Map(limit => limit / divisor),
        Upper = problem.Upper.Map(limit => limit / divisor),
        Margins =
            [.. problem.Margins.Select(rims => new Margin(rims.By, rims.Min.Map(min => min / divisor), rims.Max.Map(max => max / divisor)))],
    };

    public static Problem Scaled(this Problem problem, string table, double factor) =>
        problem.WithTable(table, problem.Tables[table].Map(value => value * factor));

    public static Result Solve(Problem problem, string solver = "auto", int threads = 1) =>
        Product.Workbench.Solve(problem, new() { Solver = solver, Threads = threads, Explain = false });

    public static Result SolveWith(ISolver solver, Problem problem) =>
        Product.Workbench.With(solver).Solve(problem, new() { Solver = solver.Name, Threads = 1, Explain = false });

    /// <summary>Cancels a solve, as a time limit would, once it has had some subproblems solved.</summary>
    public static Solution StopAfter(int solves, Problem problem)
    {
        using CancellationTokenSource stop = new();
        Relay stopping = new(solution =>
        {
            if (--solves == 0)
            {
                stop.Cancel();
            }

            return solution;
        });
        return Product.Workbench.With(stopping)
            .CreateContext(new() { Solver = stopping.Name, Cancellation = stop.Token }).Solve(problem);
    }

    public static string FrontOf(Result result) => string.Join(' ', result.Front.Select(point => $"({string.Join(',', point.Values)})"));

    public static void AssertOptimal(Rational? expected, Result result, int seed) => Assert.True(
        result.Status == Status.Optimal && Tolerance.Agree(expected.Value, result.Value.Value),
        $"Seed {seed}: expected {expected}, found {result.Status} {result.Value}.");
}

/// <summary>A solver that gives a built-in solver's answers, changed.</summary>
internal class Relay(Func<Solution, Solution> change) : ISolver
{
    public string Name => "relay";

    public string Description => "Changes another solver's answers.";

    public Acceptance Accepts(Problem problem) => Acceptance.Yes;

    public Solution Solve(Problem problem, SolveContext context) => change(context.Solve(problem));
}
