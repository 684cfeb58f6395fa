namespace SolidTP.Plugins.TimeCost;

/// <summary>Makes the trade-off front <c>X-time</c> of every objective <c>X</c> that has one criterion.</summary>
public sealed class TimeFronts : IObjectiveFamily
{
    public IObjective? Derive(IObjective objective) => objective switch
    {
        { Criteria.Count: not 1 } or { Name: BottleneckTime.ObjectiveName } => null,
        IProblemSource source => new SourcedTimeFront(objective, source),
        _ => new TimeFront(objective),
    };

    /// <summary>The front of a cost that draws its own test problems, which are given times.</summary>
    private sealed class SourcedTimeFront(IObjective cost, IProblemSource source) : TimeFront(cost), IProblemSource
    {
        public Problem Draw(Random random)
        {
            var problem = source.Draw(random);
            var times = problem.FindTable(TableNames.Time) ?? Table.From(problem.CellCount, _ => random.Next(7));
            return problem.WithTable(TableNames.Time, times) with { Objective = Name };
        }
    }
}
