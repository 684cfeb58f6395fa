namespace SolidTP.Plugins.OrTools;

/// <summary>CP-SAT, through its own interface: the linear one rescales numbers and cuts every amount off at 1e7.</summary>
public sealed class CpSat() : ModelBackEnd("cp-sat", "Constraint programming in exact integers; whole amounts that the limits bound.")
{
    private const double WidestRange = 1e6;

    private protected override Acceptance Accepts(bool hasWhole, bool hasFractional) =>
        hasFractional ? Acceptance.No("it needs whole amounts") : Acceptance.Yes;

    private protected override int Preference(bool hasWhole) => hasWhole ? 15 : -1;

    private protected override Outcome SolveModel(LinearModel model, SolveContext context)
    {
        var domains = new FiniteDomains(model);
        if (model.Variables.Where((variable, index) => domains.Uppers[index] - variable.Lower > WidestRange).Any())
        {
            throw new DeclinedException("an amount may range over more than a million values, where its search crawls; use haley or scip");
        }

        var bounded = model with
        {
            Variables = [.. model.Variables.Select(
                (one, index) => one with { Upper = domains.Uppers[index], Cost = domains.Ray is null ? one.Cost : 0 })],
        };
        var outcome = NativeCall.Run(context, guardsInterrupt: false, interruptWith => SatSolve.Run(bounded, context, interruptWith));
        return outcome is null ? new Outcome(Status.Unknown)
            : domains.Ray is null ? outcome
            : outcome.Values is null ? outcome with { Bound = null }
            : new Outcome(Status.Unbounded, outcome.Values) { Ray = domains.Ray };
    }
}
