namespace SolidTP.Verification;

/// <summary>A claim has one law: itself.</summary>
internal static class ClaimLaws
{
    public static Status Check(Trial trial, IClaim claim, Problem problem)
    {
        trial.RequireAccepted(claim, problem);
        if (Trial.CallOrNull("Refute", () => claim.Refute(problem, trial.Context)) is { } refutation)
        {
            throw new BreachException(Law.Claim, refutation, trial.HasConsulted);
        }

        try
        {
            return trial.Ask(problem with { Objective = "cost" }).Status;
        }
        catch (NoReferenceException)
        {
            // The status serves only to show the mix of cases.
            return Status.Unknown;
        }
    }
}
