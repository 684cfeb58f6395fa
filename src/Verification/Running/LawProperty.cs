using FsCheck;
using FsCheck.Fluent;

namespace SolidTP.Verification;

/// <summary>The laws in FsCheck's terms. A case that finds no accepted problem is discarded, so declining all is no pass.</summary>
internal static class LawProperty
{
    public static Property Of(string name, Search search, Judge judge, TimeSpan limit)
    {
        Sample Draw(int number) => search.Run(number, number + 1L).Select(outcome => new Sample(outcome.Problem, outcome.Finding)).Single();
        Sample Judged(Problem problem)
        {
            using var minder = new Minder();
            return new Sample(problem, judge.Try(problem, minder, limit));
        }

        var samples = Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(Draw), sample => Shrinker.Neighbours(sample.Problem!).Select(Judged));
        return Prop.ForAll(samples, sample => sample.Finding switch
        {
            Finding.Broken breach => false.Label($"{name} breaks the law \"{breach.Law}\". {breach.Detail}"),
            Finding.Kept => true.ToProperty(),
            _ => true.When(false),
        });
    }

    private sealed record Sample(Problem? Problem, Finding Finding)
    {
        public override string ToString() => Finding is Finding.Broken ? VerifyJson.TextOf(Problem!) : "(no failure)";
    }
}
