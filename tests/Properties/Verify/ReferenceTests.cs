using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace SolidTP.Tests;

/// <summary>The enumerator and the planar theorem, tested with none of the verifier's own generators or laws.</summary>
public sealed class ReferenceTests
{
    private const int Top = 2;

    private static readonly int[][] PlanarMargins =
    [
        [0, 2],
        [2, 1],
        [0, 1],
    ];

    private static Gen<Problem> PlanarProblems =>
        from sizes in Gen.Choose(1, 3).ArrayOf(3).Where(sizes => sizes.Aggregate((product, size) => product * size) <= 6)
        let frame = new Problem(sizes.Select((size, axis) => new Axis($"axis {axis}", size)))
        from cost in Numbers(frame.CellCount, -4, 9)
        from margins in Gen.CollectToArray(PlanarMargins, axes => Rims(frame, axes))
        select frame with
        {
            Cost = cost,
            Upper = Top,
            Margins = margins,
        };

    [Property(MaxTest = 100, Replay = "11,13")]
    public Property The_enumerator_finds_what_trying_every_array_finds() =>
        Prop.ForAll(
            PlanarProblems.ToArbitrary(),
            problem =>
            {
                var arrays = Enumerable.Range(0, (int)Math.Pow(Top + 1, problem.CellCount))
                    .Select(digits =>
                        Plan.FromDense([
                            .. Enumerable.Range(0, problem.CellCount)
                                .Select(cell => Math.Floor(digits / Math.Pow(Top + 1, cell)) % (Top + 1)),
                        ]));
                var least = arrays.Where(plan => Checker.CheckPlan(problem, plan) is null)
                    .Min(plan => (Rational?)plan.Total(problem.Cost));

                Assert.Equal(least, Solve(problem, "enumerate").Value);
            });

    [Fact]
    public void P1_and_P2_agree_on_planar_problems_feasible_and_not()
    {
        var statuses = PlanarProblems.Sample(200, new Rnd(17), 10)
            .Select(problem =>
            {
                var (direct, related) = (
                    Solve(problem, "enumerate"),
                    Solve(Product.Workbench.Transform(problem, "planar-related").Related, "haley"));
                Assert.Equal((direct.Status, direct.Value), (related.Status, related.Value));
                return direct.Status;
            })
            .ToList();

        Assert.InRange(statuses.Count(status => status == Status.Optimal), 40, 160);
        Assert.InRange(statuses.Count(status => status == Status.Infeasible), 40, 160);
    }

    [Fact]
    public void Fractional_rims_are_summed_as_written()
    {
        var problem = new Problem(new Axis("origin", 2), new Axis("destination", 1))
        {
            Cost = 1,
            WholeAmounts = false,
            Margins = [new([0], max: Table.Of(0.1, 0.2)), Margin.Equal([1], 0.3)],
        };

        Assert.Equal(0, Product.Workbench.Transform(problem, "split-supply").Related.Margins[1].Max[1]);
    }

    [Fact]
    public void A_rim_that_a_double_would_round_is_declined()
    {
        var problem = new Problem(new Axis("origin", 2), new Axis("destination", 1))
        {
            Cost = 1,
            Margins = [new([0], max: Table.Of(1e17, 3)), Margin.Equal([1], 2)],
        };

        Assert.Throws<DeclinedException>(() => Product.Workbench.Transform(problem, "split-supply"));
    }

    private static Hosting.Result Solve(Problem problem, string solver) =>
        Product.Workbench.Solve(problem, new SolveOptions { Solver = solver, Explain = false });

    private static Gen<double[]> Numbers(int count, int least, int greatest) =>
        Gen.Choose(least, greatest).Select(number => (double)number).ArrayOf(count);

    private static Gen<Margin> Rims(Problem frame, int[] axes) =>
        from min in Gen.Elements(0.0, 0, 0, 1, 2).ArrayOf(frame.Shape.GroupBy(axes).Count)
        from width in Numbers(min.Length, 1, 4)
        select new Margin(axes, min, min.Zip(width, (least, more) => least + more).ToArray());
}
