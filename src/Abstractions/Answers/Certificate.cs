namespace SolidTP;

/// <summary>The three proofs that the host can check by itself.</summary>
public enum CertificateKind
{
    /// <summary>Multipliers whose bound meets the plan's cost.</summary>
    Duals,

    /// <summary>Multipliers whose bound, with all costs zero, is above zero: no plan exists.</summary>
    Farkas,

    /// <summary>A direction that keeps a plan feasible for ever while the cost falls.</summary>
    Ray,
}

/// <summary>A proof about the linear <c>cost</c> objective, which the host checks without trusting its source.</summary>
/// <remarks>
/// Multipliers y, one for each row of the <see cref="Problem"/>, give each cell the reduced cost d = cost − Σ weight·y
/// over its rows, and every plan the bound Σ y·(y &gt; 0 ? min : max) + Σ d·(d &gt; 0 ? lower : upper). So y is positive
/// where a row's min binds and negative where its max does. Cell bounds need no multipliers.
/// </remarks>
public sealed class Certificate
{
    private Certificate(CertificateKind kind, IEnumerable<Rational> multipliers, Plan direction) =>
        (Kind, Multipliers, Direction) =
            (kind, multipliers is Rational[] array ? (Rational[])array.Clone() : multipliers.ToArray(), direction);

    /// <summary>Which proof this is.</summary>
    public CertificateKind Kind { get; }

    /// <summary>One multiplier for each row; none for a ray.</summary>
    public IReadOnlyList<Rational> Multipliers { get; }

    /// <summary>The direction of a ray; empty otherwise.</summary>
    public Plan Direction { get; }

    /// <summary>
    /// Proof of optimality. Whole costs and whole amounts let the bound be rounded up. Give duals only where they close
    /// the gap: a certificate that proves nothing is rejected as a wrong answer.
    /// </summary>
    public static Certificate Duals(IEnumerable<Rational> multipliers) => new(CertificateKind.Duals, multipliers, Plan.Empty);

    /// <summary>Proof of infeasibility, such as the duals of a first phase that ends above zero.</summary>
    public static Certificate Farkas(IEnumerable<Rational> multipliers) => new(CertificateKind.Farkas, multipliers, Plan.Empty);

    /// <summary>Proof of unboundedness. The solution must also carry a feasible plan for the ray to start from.</summary>
    public static Certificate Ray(Plan direction) => new(CertificateKind.Ray, [], direction);
}
