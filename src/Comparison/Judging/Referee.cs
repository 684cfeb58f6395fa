namespace SolidTP.Comparison;

/// <summary>Answers to one problem that cannot all be true.</summary>
/// <param name="Problem">The problem's name.</param>
/// <param name="Answers">Each different answer, with the methods that gave it.</param>
/// <param name="Wrong">The runs that a checked plan or a certificate refutes; none if it is one solver's word against another's.</param>
public sealed record Disagreement(string Problem, IReadOnlyList<Camp> Answers, IReadOnlyList<Refutation> Wrong)
{
    /// <summary>Who is wrong and why, in sentences.</summary>
    public IEnumerable<string> Reasons => Wrong.Count > 0
        ? Wrong.Select(wrong => wrong.Reason).Distinct()
        : ["No plan or certificate shows who is right; add a solver that gives certificates."];
}

/// <summary>An answer, as "optimal 87", and the methods that gave it.</summary>
public sealed record Camp(string Answer, IReadOnlyList<string> Methods);

/// <summary>A run that is shown to be wrong, and a sentence that says how.</summary>
public sealed record Refutation(Row Row, string Reason);

/// <summary>Holds the answers to one problem against each other. Plans and certificates are evidence; a status is only a claim.</summary>
public static class Referee
{
    /// <returns>Null if all the answers can be true together.</returns>
    public static Disagreement? Judge(string problem, Sense sense, IEnumerable<Row> rows)
    {
        Row[] answers = [.. Ranked(rows, sense)];
        List<Refutation> wrong = [];
        foreach (var claim in answers.Where(row => row.IsSettled))
        {
            if (answers.Select(witness => Evidence(claim, witness, sense)).FirstOrDefault(found => found is not null) is { } evidence)
            {
                wrong.Add(new Refutation(claim, $"{claim.Method} is wrong: it says {Words.Answer(claim)}, but {evidence}."));
            }
        }

        bool statusesDiffer = answers.Where(row => row.IsSettled).DistinctBy(row => row.Status).Count() > 1;
        var camps = answers.GroupBy(Words.Answer).Select(camp => new Camp(camp.Key, [.. camp.Select(row => row.Method).Distinct()]));
        return wrong.Count > 0 || statusesDiffer ? new Disagreement(problem, [.. camps], wrong) : null;
    }

    /// <summary>The answers with the best plan first, and of equal plans a certified one, so that the strongest evidence is quoted.</summary>
    internal static IEnumerable<Row> Ranked(IEnumerable<Row> rows, Sense sense) => rows.Where(row => row.HasAnswer)
        .OrderBy(row => row.Value is null)
        .ThenBy(row => sense == Sense.Max ? -row.Value : row.Value)
        .ThenByDescending(row => row.Proof);

    private static string? Evidence(Row claim, Row witness, Sense sense)
    {
        if (witness is { IsSettled: true, Proof: Proof.Certificate } && witness.Status != claim.Status)
        {
            return $"{witness.Method} has a checked certificate for {Words.Answer(witness)}";
        }

        // A fractional plan may overstep its limits by the checker's tolerance, and so seem to beat what is proved.
        if (witness.Value is not { } value || (claim.Proof == Proof.Certificate && witness.Tolerance > 0))
        {
            return null;
        }

        if (claim is { Status: Status.Optimal, Front: { } front })
        {
            // A complete front has, for every plan, a point that is at least as good on both criteria.
            var missed = witness.Front?.FirstOrDefault(point => !front.Any(own => Covers(own, point)));
            return missed is null ? null : $"{witness.Method} has a checked plan at {Words.Point(missed)}";
        }

        bool refutes = claim.Status == Status.Infeasible
            || (claim is { Status: Status.Optimal, Value: { } claimed }
                && (sense == Sense.Max ? value - claimed : claimed - value) > Leeway(claim, witness));
        return refutes ? $"{witness.Method} has a checked plan of value {value.ToDecimalString()}" : null;
    }

    private static Rational Leeway(Row one, Row other) => Rational.FromDouble(Math.Max(one.Tolerance ?? 0, other.Tolerance ?? 0));

    private static bool Covers(IReadOnlyList<Rational> own, IReadOnlyList<Rational> point) =>
        own.Zip(point).All(pair => pair.First <= pair.Second || Tolerance.Agree(pair.First, pair.Second));
}
