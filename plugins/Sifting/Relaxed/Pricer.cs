namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>Prices every cell of the array, on several threads if it is large.</summary>
internal sealed class Pricer(WorkingSet set, int threads, CancellationToken cancellation)
{
    private const int CellsPerThread = 400_000;
    private readonly ReadOnlyMemory<double> _cost = set.Problem.Cost.Expand(set.Problem.CellCount);

    /// <summary>Adds the cells that the query chooses to the working set, and returns how many they were.</summary>
    public int Admit(PricingQuery query)
    {
        int before = set.Program.Variables;
        foreach (int cell in Run(query).Chosen())
        {
            set.Add(cell);
        }

        return set.Program.Variables - before;
    }

    /// <summary>The least reduced cost outside the working set; infinite if no cell is left there.</summary>
    public double LeastOutside(double[] duals) => Run(new PricingQuery(duals, double.PositiveInfinity, 0, 1)).Overall.Threshold(0);

    private PricingPass Run(PricingQuery query)
    {
        long lines = _cost.Length / set.Problem.Shape.Sizes[^1];
        var passes = new PricingPass[Math.Clamp(_cost.Length / CellsPerThread, 1, Math.Max(1, threads))];
        Workers.Run(passes.Length, passes.Length, part =>
        {
            passes[part] = new PricingPass(set, query);
            passes[part].Walk(_cost.Span, (int)(lines * part / passes.Length), (int)(lines * (part + 1) / passes.Length), cancellation);
        });
        cancellation.ThrowIfCancellationRequested();
        for (int part = 1; part < passes.Length; part++)
        {
            passes[0].Merge(passes[part]);
        }

        return passes[0];
    }
}
