namespace SolidTP.Plugins.Sifting.Algebra;

/// <summary>A sum that keeps its own rounding errors, so that large terms can cancel and leave the small ones intact.</summary>
internal struct CompensatedSum
{
    private double _sum;
    private double _error;

    public readonly double Value => _sum + _error;

    /// <summary>The sum less a number near it, with none of the sum's digits lost.</summary>
    public readonly double Less(double number) => _sum - number + _error;

    public void Add(double term)
    {
        double sum = _sum + term;
        double taken = sum - _sum;
        _error += (_sum - (sum - taken)) + (term - taken);
        _sum = sum;
    }

    public void AddProduct(double weight, double value)
    {
        double product = weight * value;
        Add(product);
        if (Math.Abs(weight) != 1)
        {
            _error += Math.FusedMultiplyAdd(weight, value, -product);
        }
    }
}
