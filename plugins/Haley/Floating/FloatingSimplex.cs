namespace SolidTP.Plugins.Haley;

/// <summary>
/// Pivots a tableau to what looks like the last basis. Nothing that it finds is trusted: a wrong guess costs only time in
/// exact arithmetic. It returns <see cref="Status.Unknown"/> when rounding defeats it.
/// </summary>
internal sealed partial class FloatingSimplex(Tableau tableau, CancellationToken cancellation)
{
    /// <summary>After this many steps of zero in a row, ties are broken by perturbing limits or costs.</summary>
    private const int StallLength = 30;

    /// <summary>The size of a perturbation, in tolerances.</summary>
    private const double Perturbation = 1e3;

    private const int Rounds = 4;

    private readonly int _pivotLimit = 1000 + (20 * tableau.Model.VariableCount);
    private int _perturbations;

    public Tableau Tableau => tableau;

    /// <summary>Haley's method proper: a first phase if limits are missed, then pivots that keep the plan feasible.</summary>
    public Status Solve(Limits limits) => Run(limits, isWarm: false);

    /// <summary>Solves again after limits have changed, by the dual method where the potentials still fit.</summary>
    public Status Resolve(Limits limits) => Run(limits, isWarm: true);

    /// <summary>Undoes every perturbation.</summary>
    public void Restore(Limits limits)
    {
        tableau.Limits.CopyFrom(limits);
        Array.Copy(tableau.Model.Cost, tableau.Cost, tableau.Cost.Length);
        tableau.ComputeValues();
    }

    private Status Run(Limits limits, bool isWarm)
    {
        for (int round = 0; round < Rounds; round++)
        {
            Restore(limits);
            int before = _perturbations;
            bool mayPerturb = round < Rounds - 1;
            var status = isWarm && !tableau.IsFeasible() && MakePricesFit() ? RunDual(mayPerturb) : RunPrimal(mayPerturb);
            if (_perturbations == before)
            {
                return status;
            }

            isWarm |= status == Status.Optimal;
        }

        return Status.Unknown;
    }

    private void Reinvert()
    {
        tableau.Load(tableau.Places, cancellation);
        tableau.ComputeValues();
    }

    /// <summary>Numbers from 1 to 2 that are spread evenly, and are the same in every run.</summary>
    private double NextPerturbation() => Perturbation * (1 + (++_perturbations * 0.6180339887498949 % 1));
}
