namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>
/// A triangular factor as one flat list of steps x[target] -= factor * x[source]. The factors of a transportation basis
/// have two or three entries a column, and a loop with no inner loop has no branch to mispredict.
/// </summary>
internal sealed class RowOperations
{
    private Step[] _steps = new Step[64];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public void Add(int target, int source, double factor)
    {
        if (Count == _steps.Length)
        {
            Array.Resize(ref _steps, 2 * Count);
        }

        _steps[Count++] = new Step(target, source, factor);
    }

    public void Apply(double[] vector)
    {
        Step[] steps = _steps;
        for (int at = 0, count = Count; at < count; at++)
        {
            ref readonly Step step = ref steps[at];
            vector[step.Target] -= step.Factor * vector[step.Source];
        }
    }

    public void ApplyTransposed(double[] vector)
    {
        Step[] steps = _steps;
        for (int at = Count - 1; at >= 0; at--)
        {
            ref readonly Step step = ref steps[at];
            vector[step.Source] -= step.Factor * vector[step.Target];
        }
    }

    /// <summary>Renames each step's target, and drops the steps whose new name is negative.</summary>
    public void RenameTargets(int[] names)
    {
        int kept = 0;
        for (int at = 0; at < Count; at++)
        {
            Step step = _steps[at];
            if (names[step.Target] >= 0)
            {
                _steps[kept++] = new Step(names[step.Target], step.Source, step.Factor);
            }
        }

        Count = kept;
    }

    private readonly record struct Step(int Target, int Source, double Factor);
}
