namespace SolidTP.Plugins.FixedCharge;

/// <summary>
/// The lower-left hull of a branch's plans in the (C, D) plane. Where C, D ≥ 0 the product is quasi-concave, so it is least
/// at a vertex of that hull, whole amounts or not. Between two known vertices, any other lies in the triangle that they make
/// with the crossing of their supporting lines; the product at that crossing bounds it, and the costs normal to their edge
/// find it. Only triangles that might hold a plan better than the incumbent are explored.
/// </summary>
internal sealed class Hull
{
    // Sums that are not whole carry rounding errors; two that differ by less than this share are taken for equal.
    private const double Noise = 1e-12;
    private const int CornerSteps = 30;

    private readonly List<(double OnC, double OnD, double Least)> _lines = [];

    private Hull(Solution last) => Last = last;

    /// <summary>The answer to the subproblem that gave the plan of least product, or that gave no plan.</summary>
    public Solution Last { get; private set; }

    /// <summary>The least product that was found.</summary>
    public Rational? Least { get; private set; }

    /// <param name="charged">The problem.</param>
    /// <param name="factors">Its two sums.</param>
    /// <param name="solve">Solves the branch under some unit costs.</param>
    /// <param name="leastCharges">What every plan of the branch pays at least.</param>
    /// <param name="hearBound">Hears each better bound on the objective.</param>
    public static Hull Explore(
        ChargedProblem charged, Factors factors, Func<double[], Solution> solve, Rational leastCharges, Action<Rational>? hearBound)
    {
        Hull hull = new(new Solution(Status.Unknown));
        if (Support(1, 0) is not { } left || Support(0, 1) is not { } right)
        {
            return hull;
        }

        PriorityQueue<(Vertex Left, Vertex Right), Rational> triangles = new();
        AddTriangle(left, right);
        while (triangles.TryDequeue(out var edge, out var bound) && charged.Best.MayBeBeaten(bound + leastCharges))
        {
            hearBound?.Invoke((hull.Least < bound ? hull.Least.Value : bound) + leastCharges);
            var (onC, onD) = factors.NormalTo(edge.Left.Point, edge.Right.Point);
            if (Support(onC, onD) is { } middle && middle.IsClearlyBelow(edge.Left.Point) && middle.IsClearlyBelow(edge.Right.Point))
            {
                AddTriangle(edge.Left, middle);
                AddTriangle(middle, edge.Right);
            }
        }

        return hull;

        Vertex? Support(double onC, double onD)
        {
            var solution = solve(factors.Weigh(onC, onD));
            if (solution is not { Plan: { } plan, Value: not null })
            {
                hull.Last = hull.Least is null ? solution : hull.Last;
                return null;
            }

            charged.Best.Offer(plan);
            Vertex vertex = new(factors.PointOf(plan), Rational.FromDouble(onC), Rational.FromDouble(onD));
            hull._lines.Add((onC, onD, vertex.Level.ToDouble()));
            if (factors.ProductAt(vertex.Point) is var product && !(hull.Least <= product))
            {
                (hull.Least, hull.Last) = (product, solution);
            }

            return vertex;
        }

        void AddTriangle(Vertex first, Vertex second)
        {
            if (first.IsUpLeftOf(second) && first.Crossing(second) is { } crossing)
            {
                triangles.Enqueue((first, second), factors.ProductAt(crossing));
            }
        }
    }

    /// <summary>
    /// The least C and the least D of the branch's plans with C·D ≤ <paramref name="product"/>. Given C ≥ C₀, such a plan has
    /// D ≤ product/C₀, and then each supporting line gives a greater C₀; likewise for D.
    /// </summary>
    public (double C, double D) CornerBelow(double product)
    {
        const double Margin = 1 - 1e-12;
        var (c, d) = (0.0, 0.0);
        for (int step = 0; step < CornerSteps; step++)
        {
            foreach (var (onC, onD, least) in _lines)
            {
                double fromD = onD == 0 ? 0 : onD * product / c;
                double fromC = onC == 0 ? 0 : onC * product / d;
                c = onC > 0 && (least * Margin) - fromD > c * onC ? ((least * Margin) - fromD) / onC : c;
                d = onD > 0 && (least * Margin) - fromC > d * onD ? ((least * Margin) - fromC) / onD : d;
            }
        }

        return (c, d);
    }

    /// <summary>A point of the hull, with the weights of a line that touches the hull there.</summary>
    private sealed record Vertex(Point Point, Rational OnC, Rational OnD)
    {
        public Rational Level => LevelOf(Point);

        public bool IsClearlyBelow(Point other) => IsLess(Level, LevelOf(other));

        public bool IsUpLeftOf(Vertex other) => IsLess(Point.C, other.Point.C) && IsLess(other.Point.D, Point.D);

        public Point? Crossing(Vertex other)
        {
            var determinant = (OnC * other.OnD) - (OnD * other.OnC);
            return determinant.Sign <= 0 ? null : new Point(
                ((Level * other.OnD) - (OnD * other.Level)) / determinant,
                ((OnC * other.Level) - (Level * other.OnC)) / determinant);
        }

        private static bool IsLess(Rational left, Rational right) =>
            (right - left).ToDouble() > (left.IsWhole && right.IsWhole ? 0 : Noise * right.Abs().ToDouble());

        private Rational LevelOf(Point point) => (OnC * point.C) + (OnD * point.D);
    }
}
