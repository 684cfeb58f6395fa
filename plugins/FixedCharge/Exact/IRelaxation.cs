namespace SolidTP.Plugins.FixedCharge;

/// <summary>Bounds an objective from below on a branch, and offers the incumbent every plan that it meets.</summary>
internal interface IRelaxation
{
    Estimate Estimate(Branch branch, Subproblems subproblems);
}

/// <summary>What a relaxation found on a branch.</summary>
/// <param name="Solution">The last subproblem's answer.</param>
/// <param name="Bound">No plan of the branch that beats the incumbent is below this; null if there was no plan.</param>
/// <param name="Link">The link to decide next; −1 if the branch is settled.</param>
/// <param name="Below">The relaxation for the two branches below.</param>
internal readonly record struct Estimate(Solution Solution, Rational? Bound = null, int Link = -1, IRelaxation? Below = null);
