namespace SolidTP.Verification;

/// <summary>Makes a failing problem smaller for as long as it goes on failing.</summary>
internal static class Shrinker
{
    private const int MostRepeats = 2;

    private static readonly Func<Problem, IEnumerable<Func<Problem>>>[] Passes =
    [
        StructureMoves.FewerCells,
        StructureMoves.FewerFeatures,
        NumberMoves.Scaled,
        NumberMoves.Drained,
        NumberMoves.SingleLimits,
        NumberMoves.SingleEntries,
    ];

    /// <summary>Every problem that is one move smaller, the boldest moves first.</summary>
    public static IEnumerable<Problem> Neighbours(Problem problem) =>
        Passes.SelectMany(pass => Smaller(problem, pass, 0), (_, move) => move.Problem);

    /// <param name="problem">A problem that fails.</param>
    /// <param name="fails">Whether another does. The last one for which it is true is the result.</param>
    /// <param name="mayGoOn">False once the effort is spent.</param>
    public static Problem Shrink(Problem problem, Func<Problem, bool> fails, Func<bool> mayGoOn)
    {
        for (Problem? before = null; !ReferenceEquals(before, problem);)
        {
            before = problem;
            foreach (var pass in Passes)
            {
                // After a success the pass goes on from the same place: the moves before it have only just been tried.
                // One move is repeated only a few times, or a step of 1 could creep down a huge number unit by unit.
                var (place, repeats) = (0, 0);
                IEnumerable<(int, Problem Problem)> Moves() => Smaller(problem, pass, place).TakeWhile(_ => mayGoOn());
                while (Moves().FirstOrDefault(move => fails(move.Problem)) is (var found, { } smaller))
                {
                    repeats = found == place ? repeats + 1 : 0;
                    (problem, place) = (smaller, pass == Passes[0] ? 0 : found);
                    if (pass != Passes[0] && repeats >= MostRepeats)
                    {
                        (place, repeats) = (place + 1, 0);
                    }
                }
            }
        }

        return problem;
    }

    private static IEnumerable<(int Place, Problem Problem)> Smaller(
        Problem problem,
        Func<Problem, IEnumerable<Func<Problem>>> pass,
        int first)
    {
        var size = Size.Of(problem);
        return pass(problem)
            .Index()
            .Skip(first)
            .Select(move => (move.Index, Problem: move.Item()))
            .Where(move => Size.Of(move.Problem).IsBelow(size));
    }
}
