namespace SolidTP.Plugins.FixedCharge;

/// <summary>An arc of a <see cref="FlowNetwork"/>. It pays its charge when its flow is above zero.</summary>
internal struct Arc
{
    public int Tail;
    public int Head;
    public double Flow;
    public double Lower;
    public double Upper;
    public double Cost;
    public double Charge;

    /// <summary>Its cell; −1 for a rim.</summary>
    public int Cell;
}

/// <summary>
/// A problem of two axes as a circulation: source → origins → destinations → sink → source. Each rim is an arc, so ranged
/// rims and the total flow need no special case. Arcs that cannot change are left out.
/// </summary>
internal sealed class FlowNetwork
{
    // Whole numbers are added exactly below this.
    private const double LargestExactFlow = 1e15;

    private readonly ChargedProblem _charged;
    private readonly List<Shipment> _fixedShipments = [];

    public FlowNetwork(ChargedProblem charged, ScaledCosts costs, Plan start)
    {
        _charged = charged;
        var problem = charged.Problem;
        var (origins, destinations) = (problem.Axes[0].Size, problem.Axes[1].Size);
        var (source, sink) = (origins + destinations, origins + destinations + 1);
        NodeCount = sink + 1;

        List<Arc> arcs = [];
        double scale = costs.Scale.ToDouble();
        foreach (var arc in ArcsOf([0, 1], start, cell => (cell / destinations, origins + (cell % destinations))))
        {
            if (arc.Lower < arc.Upper)
            {
                arcs.Add(arc with { Cost = costs.Values[arc.Cell] / scale });
            }
            else
            {
                _fixedShipments.Add(new Shipment(arc.Cell, arc.Flow));
            }
        }

        var rims = ArcsOf([0], start, origin => (source, origin))
            .Concat(ArcsOf([1], start, destination => (origins + destination, sink)))
            .Concat(ArcsOf([], start, _ => (sink, source)));
        arcs.AddRange(rims.Where(arc => arc.Lower < arc.Upper));
        Arcs = [.. arcs];
        _fixedShipments.RemoveAll(shipment => shipment.Amount == 0);
        IsExact = start.IsWhole && arcs.TrueForAll(arc => arc.Lower == Math.Floor(arc.Lower) && arc.Upper == Math.Floor(arc.Upper));
    }

    public int NodeCount { get; }

    /// <summary>The arcs, with the flows of the starting plan.</summary>
    public Arc[] Arcs { get; }

    /// <summary>Whether all flows and limits are whole, so that pivots make no rounding errors.</summary>
    public bool IsExact { get; }

    /// <summary>Charges must be by cell: a pivot seldom empties a whole origin, so pivots are blind to a charge on one.</summary>
    public static bool Fits(ChargedProblem charged) =>
        charged.Problem is { Axes.Count: 2, SideRows.Count: 0 } && charged.Charges.LinkCount == charged.Problem.CellCount;

    /// <summary>The amounts that some arcs' flows stand for.</summary>
    /// <returns>The amounts, and whether they are certain to meet every limit.</returns>
    public (Plan Amounts, bool IsFeasible) AmountsOf(IEnumerable<Arc> arcs)
    {
        var used = arcs.Where(arc => arc.Cell >= 0 && arc.Flow > 0).Select(arc => new Shipment(arc.Cell, arc.Flow));
        var plan = Plan.From(used.Concat(_fixedShipments));
        return (plan, IsExact && plan.Sum(shipment => shipment.Amount) < LargestExactFlow);
    }

    /// <summary>One arc for each sum that keeps the given axes, within every limit that the problem sets on that sum.</summary>
    private Arc[] ArcsOf(int[] axes, Plan start, Func<int, (int Tail, int Head)> endsOf)
    {
        var (problem, charges) = (_charged.Problem, _charged.Charges);
        var groups = problem.Shape.GroupBy(axes);
        bool KeepsTheseAxes(IReadOnlyList<int> by) => by.Count == axes.Length && by.All(axes.Contains);
        int[] margins = [.. Enumerable.Range(0, problem.Margins.Count).Where(margin => KeepsTheseAxes(problem.Margins[margin].By))];
        double[] flows = groups.Sum(start);
        var arcs = new Arc[groups.Count];
        for (int group = 0; group < arcs.Length; group++)
        {
            int cell = axes is [0] ? group * problem.Axes[1].Size : group;
            var (lower, upper) = axes.Length == 2 ? (problem.Lower[cell], problem.CapacityOf(cell)) : (0, double.PositiveInfinity);
            foreach (int margin in margins)
            {
                int rim = problem.RimsOf(margin).GroupOf(cell);
                (lower, upper) = (Math.Max(lower, problem.Margins[margin].Min[rim]), Math.Min(upper, problem.Margins[margin].Max[rim]));
            }

            (lower, upper) = problem.WholeAmounts ? (Tolerance.Ceiling(lower), Tolerance.Floor(upper)) : (lower, upper);
            var (tail, head) = endsOf(group);
            arcs[group] = new Arc
            {
                Tail = tail,
                Head = head,
                Flow = flows[group],
                Lower = lower,
                Upper = upper,
                Charge = axes.Length == 2 ? charges[charges.LinkOf(cell)] : 0,
                Cell = axes.Length == 2 ? cell : -1,
            };
        }

        return arcs;
    }
}
