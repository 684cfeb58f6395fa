namespace SolidTP.Plugins.Sifting.Commodities;

/// <summary>Solves the parts of a split problem in parallel, and joins their plans and proofs.</summary>
internal sealed class SplitSolver(Problem problem, Split split, SolveContext context)
{
    private const string TwoAxisSolver = "network";
    private readonly Solution[] _parts = new Solution[split.Count];
    private volatile bool _isInfeasible;

    private IEnumerable<int> Numbers => Enumerable.Range(0, _parts.Length);

    public Solution Solve()
    {
        Array.Fill(_parts, new Solution(Status.Unknown));

        // The second pass gives the time that the easy parts left to the hard ones.
        for (int pass = 0; pass < (context.TimeLeft is null ? 1 : 2); pass++)
        {
            int[] open = [.. Numbers.Where(part => _parts[part].Status is Status.Unknown or Status.Feasible)];
            int waiting = open.Length;
            bool isLastPass = pass > 0;
            Workers.Run(open.Length, context.Threads, job =>
            {
                SolvePart(open[job], Interlocked.Decrement(ref waiting) + 1, isLastPass);
                if (_parts[open[job]].Status == Status.Infeasible)
                {
                    _isInfeasible = true;
                }
            });
        }

        return Join();
    }

    private void SolvePart(int number, int waiting, bool isLastPass)
    {
        if (context.Cancellation.IsCancellationRequested || _isInfeasible)
        {
            return;
        }

        Problem part = split.Part(number);
        int threads = Math.Max(1, context.Threads / split.Count);
        SolveContext inner = context with { Threads = threads, Report = null, WarmStart = null, Trace = null };
        if (context.Host.Plugins.Any(plugin => plugin is ISolver { Name: TwoAxisSolver } && plugin.Accepts(part).IsAccepted))
        {
            _parts[number] = inner.Solve(part, TwoAxisSolver);
            return;
        }

        // A search for whole amounts may not end, and the problem has no plan until every part has one.
        using var share = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        bool mustFinish = isLastPass && _parts[number].Plan is null;
        if (part.WholeAmounts && !mustFinish && waiting > context.Threads && context.TimeLeft is { TotalDays: < 40 } left)
        {
            share.CancelAfter(left * context.Threads / waiting);
        }

        Solution found = new Sifter(inner with { Cancellation = share.Token }, isPart: true).Solve(part);
        Rational? value = found.Plan?.Total(part.Cost);
        bool isWorse = _parts[number].Value is { } earlier && (value is null || value > earlier);
        if (!isWorse || found.Status == Status.Unbounded)
        {
            _parts[number] = found with { Value = value };
        }
    }

    private Solution Join()
    {
        if (Array.FindIndex(_parts, part => part.Status == Status.Infeasible) is >= 0 and var infeasible)
        {
            Rational[]? farkas = Multipliers([infeasible]);
            return new Solution(Status.Infeasible) { Certificate = farkas is null ? null : Certificate.Farkas(farkas) };
        }

        string? note = Array.Find(_parts, part => part.Note is not null)?.Note;
        if (Array.Exists(_parts, part => part.Plan is null))
        {
            return new Solution(Status.Unknown) { Note = note };
        }

        Plan plan = Plan.From(_parts.SelectMany((part, number) => Lift(part.Plan!, number)));
        if (Array.FindIndex(_parts, part => part.Status == Status.Unbounded) is >= 0 and var unbounded)
        {
            Plan? ray = _parts[unbounded].Certificate is { } proof ? Plan.From(Lift(proof.Direction, unbounded)) : null;
            return new Solution(Status.Unbounded, plan) { Certificate = ray is null ? null : Certificate.Ray(ray) };
        }

        if (Array.Exists(_parts, part => part.Status != Status.Optimal))
        {
            var bounds = _parts.Select(part => part.Status == Status.Optimal ? part.Value : part.Bound);
            return new Solution(Status.Feasible, plan) { Bound = bounds.Aggregate((sum, bound) => sum + bound), Note = note };
        }

        Rational[]? duals = Multipliers(Numbers);
        return new Solution(Status.Optimal, plan) { Certificate = duals is null ? null : Certificate.Duals(duals) };
    }

    private IEnumerable<Shipment> Lift(Plan plan, int part) =>
        plan.Select(shipment => shipment with { Cell = split.CellOf(part, shipment.Cell) });

    /// <summary>The multipliers of some parts, with zero for the rows of the others; null if one of them has none.</summary>
    private Rational[]? Multipliers(IEnumerable<int> parts)
    {
        var joined = new Rational[problem.RowCount];
        foreach (int part in parts)
        {
            if (_parts[part].Certificate is not { } certificate)
            {
                return null;
            }

            int next = 0;
            foreach (int row in split.RowsOf(part))
            {
                joined[row] = certificate.Multipliers[next++];
            }
        }

        return joined;
    }
}
