namespace SolidTP.Plugins.Sifting.Simplex;

/// <summary>The basic variables of a tableau, each with its <see cref="Tableau.Weight"/>.</summary>
internal sealed record SavedBasis(int[] Basic, float[] Weights);
