using SolidTP.Plugins.Network.Answers;
using SolidTP.Plugins.Network.Model;
using SolidTP.Plugins.Network.Numbers;
using SolidTP.Plugins.Network.Simplex;

namespace SolidTP.Plugins.Network;

/// <summary>Solves two-axis problems exactly with a network simplex that prices the dense cost array.</summary>
public sealed class NetworkSolver : ISolver
{
    /// <inheritdoc/>
    public string Name => "network";

    /// <inheritdoc/>
    public string Description => "Exact network simplex for two axes, with any margins and cell bounds but no other constraints";

    /// <inheritdoc/>
    public Acceptance Accepts(Problem problem) =>
        problem.Axes.Count != 2 ? Acceptance.No($"it needs two axes, and the problem has {problem.Axes.Count}")
        : problem.SideRows.Count > 0 ? Acceptance.No("it takes margins and cell bounds only, and the problem has other constraints")
        : Acceptance.Yes;

    /// <inheritdoc/>
    public int Preference(Problem problem) => 90;

    /// <inheritdoc/>
    public Solution Solve(Problem problem, SolveContext context)
    {
        var transport = new Transport(problem);
        if (transport.FindConflict() is { } conflict)
        {
            return new Solution(Status.Infeasible) { Certificate = conflict };
        }

        if (transport.FindRay() is >= 0 and var ray)
        {
            return SolveWithRay(problem, ray, context);
        }

        // Beside the sign, a bit is spare for sums of multipliers; Wide compares by subtracting, and needs one more.
        return Math.Max(transport.CostBits, transport.AmountBits) switch
        {
            <= 62 => Solve<Narrow>(transport, context),
            <= 125 => Solve<Wide>(transport, context),
            _ => Solve<Boundless>(transport, context),
        };
    }

    /// <summary>With a ray, the problem is unbounded if it has any plan, and that does not depend on the costs.</summary>
    private Solution SolveWithRay(Problem problem, int cell, SolveContext context)
    {
        Solution any = Solve(problem with { Cost = problem.Cost.Map(cost => double.IsFinite(cost) ? 0 : cost) }, context);
        var ray = Certificate.Ray(Plan.FromCells([cell], [1]));
        return any.Plan is null ? any : any with { Status = Status.Unbounded, Certificate = ray };
    }

    private static Solution Solve<T>(Transport transport, SolveContext context)
        where T : struct, IWhole<T>
    {
        var network = new FlowNetwork<T>(transport);
        Basis basis = context.WarmStart is Basis warm && warm.Origins == network.Origins && warm.Destinations == network.Destinations
            ? warm
            : Basis.Empty(network.Origins, network.Destinations);
        RoundingGap<T>? gap = transport.Amounts.IsWhole ? null : new(network);
        while (true)
        {
            var simplex = new NetworkSimplex<T>(network, basis);
            bool finished = simplex.Run(context.Threads, context.Cancellation);
            basis = simplex.Save();
            if (!finished || simplex.Tree.Shortages == 0 || gap?.TryClose(simplex.Tree) != true)
            {
                Solution answer = Answer(network, simplex, finished) with { WarmStart = basis };
                simplex.List.Release();
                return answer;
            }
        }
    }

    private static Solution Answer<T>(FlowNetwork<T> network, NetworkSimplex<T> simplex, bool finished)
        where T : struct, IWhole<T>
    {
        var proofs = new Proofs<T>(network, simplex.Tree);
        if (simplex.Tree.Shortages > 0)
        {
            return finished ? new Solution(Status.Infeasible) { Certificate = proofs.Farkas() } : new Solution(Status.Unknown);
        }

        Plan plan = PlanReader.Read(network, simplex);
        return finished ? new Solution(Status.Optimal, plan) { Certificate = proofs.Duals() } : new Solution(Status.Feasible, plan);
    }
}
