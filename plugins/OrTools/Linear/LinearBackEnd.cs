namespace SolidTP.Plugins.OrTools;

/// <summary>A back end behind OR-Tools' linear solver interface.</summary>
public abstract class LinearBackEnd : ModelBackEnd
{
    private readonly Engine _engine;

    private protected LinearBackEnd(string name, string description, Engine engine)
        : base(name, description) => _engine = engine;

    private protected override Acceptance Accepts(bool hasWhole, bool hasFractional) =>
        hasWhole && _engine.IsApproximate
            ? Acceptance.No("it is approximate, so it cannot give whole amounts; use --relax")
            : Acceptance.Yes;

    private protected override int Preference(bool hasWhole) => hasWhole ? _engine.WholePreference : _engine.FractionalPreference;

    private protected override Outcome SolveModel(LinearModel model, SolveContext context)
    {
        var conditioned = new Conditioning(model, _engine.LargestNumber);
        return conditioned.Restore(new TrueStatus(_engine, conditioned.Model, context).Solve());
    }
}
