using System.Globalization;

namespace SolidTP.Tests;

/// <summary>Numbers with all of a double's digits.</summary>
public class LongNumberTests
{
    [Fact]
    public void A_double_is_the_fraction_that_its_shortest_decimal_spells()
    {
        var random = new Random(1);
        double[] values =
        [
            double.Epsilon, double.MaxValue, 1e23, 9007199254740994, 1.5e-7, 0.1 + 0.2, 1 / 1024.0, 123456789012345.6, 2.5e-300,
            .. Enumerable.Range(0, 3000).Select(_ => random.NextDouble() * Math.Pow(10, random.Next(-25, 25))),
            .. Enumerable.Range(0, 1000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64())).Where(double.IsFinite),
        ];
        foreach (double value in values.Concat(values.Select(value => -value)))
        {
            Assert.True(Rational.TryParse(value.ToString("R", CultureInfo.InvariantCulture), out var spelt));
            Assert.Equal(spelt, Rational.FromDouble(value));
        }
    }

    [Fact]
    public void Totals_that_miss_in_their_last_digit_are_found_however_many_rims_they_have()
    {
        HashSet<bool> seen = [];
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            double[] Normalised()
            {
                double[] weights = [.. Enumerable.Range(0, 1500).Select(_ => random.NextDouble())];
                double total = weights.Sum();
                return Array.ConvertAll(weights, weight => weight / total);
            }

            static Rational Total(double[] rims) => rims.Aggregate(Rational.Zero, (sum, rim) => sum + Rational.FromDouble(rim));
            var (supplies, demands) = (Normalised(), Normalised());
            var problem = new Problem(new Axis("origin", 1500), new Axis("destination", 1500))
            {
                WholeAmounts = false,
                Margins = [new([0], max: supplies), new([1], min: demands)],
            };

            bool misses = Total(demands) > Total(supplies);
            seen.Add(misses);
            Assert.Equal(misses, Hosting.UnequalTotals.FindNearMiss(problem) is not null);
        }

        Assert.Equal(2, seen.Count);
    }
}
