using SolidTP.Comparison;

namespace SolidTP.Tests;

public sealed class RefereeTests
{
    // An answer is a status, then perhaps a value or a front, then "!" if it is certified. The verdict names who is wrong.
    [Theory]
    [InlineData("optimal 5", "optimal 5", null)]
    [InlineData("optimal 5", "optimal 6", "second")]
    [InlineData("optimal 5", "feasible 6", null)]
    [InlineData("optimal 5", "feasible 4", "first")]
    [InlineData("feasible 5", "feasible 4", null)]
    [InlineData("optimal 5", "unknown", null)]
    [InlineData("infeasible", "infeasible", null)]
    [InlineData("infeasible", "feasible 4", "first")]
    [InlineData("optimal 5", "infeasible", "second")]
    [InlineData("unbounded", "feasible 4", null)]
    [InlineData("unbounded", "optimal 5", "")]
    [InlineData("unbounded", "infeasible", "")]
    [InlineData("unbounded !", "optimal 5", "second")]
    [InlineData("unbounded", "optimal 5 !", "first")]
    [InlineData("unbounded", "infeasible !", "first")]
    [InlineData("optimal 100000000000000000001", "optimal 100000000000000000000", "first")]
    [InlineData("optimal 5", "feasible 4.999999999", null)]
    [InlineData("optimal 5.5", "optimal 5.4999999", "first")]
    [InlineData("optimal 5.5 !", "feasible 5.4999999", null)]
    [InlineData("optimal 1,9;4,2", "optimal 1,9;4,2", null)]
    [InlineData("optimal 1,9;4,2", "optimal 1,9;3,5;4,2", "first")]
    [InlineData("optimal 1,9;4,2", "feasible 1,9;5,2", null)]
    [InlineData("optimal 1,9;4,2", "feasible 9,1", "first")]
    public void Only_evidence_shows_who_is_wrong(string first, string second, string? wrong)
    {
        Row[] rows = [Parse("first", first), Parse("second", second)];

        Assert.Equal(wrong, Verdict(Sense.Min, rows));
        Assert.Equal(wrong, Verdict(Sense.Min, [rows[1], rows[0]]));
    }

    [Fact]
    public void When_maximising_the_greater_plan_is_the_evidence() =>
        Assert.Equal("first", Verdict(Sense.Max, [Parse("first", "optimal 5"), Parse("second", "feasible 6")]));

    [Fact]
    public void One_checked_plan_outweighs_a_majority() =>
        Assert.Equal("a b", Verdict(Sense.Min, [Parse("a", "optimal 6"), Parse("b", "optimal 6"), Parse("c", "optimal 5")]));

    private static string Verdict(Sense sense, Row[] rows) =>
        Referee.Judge("p", sense, rows) is { } disagreement
            ? string.Join(' ', disagreement.Wrong.Select(wrong => wrong.Row.Solver))
            : null;

    private static Row Parse(string solver, string answer)
    {
        static Rational Number(string text) => Rational.TryParse(text, out var number) ? number : throw new FormatException(text);
        string[] words = answer.TrimEnd('!', ' ').Split(' ');
        Rational[][] points =
            [.. words.Skip(1).SelectMany(word => word.Split(';')).Select(point => Array.ConvertAll(point.Split(','), Number))];
        Rational? value = points.Length > 0 ? points[0][0] : null;
        return Rows.Of(solver, Enum.Parse<Status>(words[0], ignoreCase: true), value) with
        {
            Proof = answer.EndsWith('!') ? Proof.Certificate : Proof.Solver,
            Tolerance = value is { IsWhole: false } fraction ? Tolerance.Relative * fraction.ToDouble() : 0,
            Front = answer.Contains(',') ? points : null,
        };
    }
}
