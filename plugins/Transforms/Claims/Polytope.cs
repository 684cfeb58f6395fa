namespace SolidTP.Plugins.Transforms;

/// <summary>Every vertex and edge of a tiny problem of planar equalities with no cell bounds, in exact arithmetic.</summary>
internal sealed class Polytope
{
    public Polytope(Problem problem)
    {
        int[] cells = [.. Enumerable.Range(0, problem.CellCount)];
        if (LinearSystem.Solve(LinearSystem.Rims(problem, cells, Rational.FromDouble), cells.Length) is not { } space)
        {
            return;
        }

        // In a space of d dimensions, a vertex is where d cells are empty and none is negative.
        var corners = Subsets(cells.Length, space.Directions.Count).Select(empty => Corner(space, empty)).OfType<Rational[]>();
        Vertices = [.. corners.Where(amounts => amounts.All(amount => amount.Sign >= 0)).DistinctBy(EmptyCells)];
    }

    /// <summary>The amount of each cell at each vertex.</summary>
    public IReadOnlyList<Rational[]> Vertices { get; } = [];

    /// <summary>Two vertices share an edge when no third one leaves empty all the cells that both do.</summary>
    public bool AreNeighbours(Rational[] one, Rational[] other)
    {
        long shared = EmptyCells(one) & EmptyCells(other);
        return one != other && Vertices.Count(vertex => (EmptyCells(vertex) & shared) == shared) == 2;
    }

    private static long EmptyCells(Rational[] amounts) =>
        amounts.Aggregate(0L, (bits, amount) => (bits << 1) | (amount.Sign == 0 ? 1L : 0));

    private static Rational[]? Corner(LinearSystem space, int[] empty)
    {
        var equations = empty.Select(cell =>
            (Rational[])[.. space.Directions.Select(direction => direction[cell]), -space.Point[cell]]);
        return LinearSystem.Solve(equations, empty.Length) is { Directions.Count: 0, Point: var steps }
            ?
            [
                .. space.Point.Select(
                    (start, cell) => start + Exact.Total(steps.Select((step, along) => step * space.Directions[along][cell]))),
            ]
            : null;
    }

    private static IEnumerable<int[]> Subsets(int count, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable.Range(0, count).SelectMany(last => Subsets(last, size - 1).Select(rest => (int[])[.. rest, last]));
}
