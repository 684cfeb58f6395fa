using SolidTP.Hosting;

namespace SolidTP.Cli;

/// <summary>A paper's example, solved afresh.</summary>
/// <param name="Example">The example.</param>
/// <param name="Source">Its paper and section.</param>
/// <param name="Result">The checked answer; null if the solver does not accept the problem.</param>
/// <param name="Refusal">Why it does not.</param>
internal sealed record Reproduction(PaperExample Example, string Source, Result? Result, string? Refusal = null)
{
    public Figures? Computed => Result is null ? null : Figures.Of(Result);

    public bool Agrees => Example.Printed.Match(Computed);

    /// <summary>Why the figures differ or are not proved; null if they agree.</summary>
    public string? Reason => Result switch
    {
        null => Refusal,
        { Status: Status.Feasible or Status.Unknown } => $"Not proved: the status is {ResultView.Word(Result.Status)}.",
        _ when IsExpected => Example.Erratum?.Reason,
        _ => $"Unexpected: the right figures are {Example.Erratum?.Right ?? Example.Printed}. Please report this.",
    };

    public ExitCode ExitCode => Result switch
    {
        null => ExitCode.BadInput,
        { Status: Status.Feasible or Status.Unknown } => ExitCode.Stopped,
        _ => IsExpected ? ExitCode.Success : ExitCode.Negative,
    };

    private bool IsExpected => (Example.Erratum?.Right ?? Example.Printed).Match(Computed);

    public static Reproduction Of(PaperExample example, Workbench workbench, SolveOptions options)
    {
        var problem = example.Read();
        try
        {
            return new Reproduction(example, problem.Source ?? "", workbench.Solve(problem, options));
        }
        catch (DeclinedException refusal)
        {
            return new Reproduction(example, problem.Source ?? "", null, refusal.Message);
        }
    }
}
