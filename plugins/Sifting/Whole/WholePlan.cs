namespace SolidTP.Plugins.Sifting.Whole;

/// <summary>Whole values of the working set's variables, as many as it had when they were found, that keep every row.</summary>
internal sealed record WholePlan(double[] Values, double Cost);
