namespace SolidTP.Plugins.FixedCharge;

/// <summary>A node of the search: the plans that avoid some links and pay for some others, whether they use them or not.</summary>
/// <param name="Parent">The node with one decision fewer; null at the root.</param>
/// <param name="Link">The link that this node decides.</param>
/// <param name="IsPaid">Whether that link is paid for, rather than closed.</param>
/// <param name="Paid">The charges of all the links that are paid for.</param>
internal sealed record Branch(Branch? Parent, int Link, bool IsPaid, Rational Paid)
{
    public static Branch Root { get; } = new(null, -1, false, 0);

    /// <summary>What each link adds to a unit's cost here: nothing if it is paid for, +∞ if it is closed, otherwise its slope.</summary>
    public double[] Surcharges(double[] slopes)
    {
        double[] surcharges = [.. slopes];
        for (var node = this; node.Parent is not null; node = node.Parent)
        {
            surcharges[node.Link] = node.IsPaid ? 0 : double.PositiveInfinity;
        }

        return surcharges;
    }

    /// <summary>The used link, not yet paid for, whose charge a plan pays least of at the slope charge/bound.</summary>
    /// <returns>The link, or −1 if the plan uses none; and the sum that is left unpaid on all such links.</returns>
    public (int Link, double Unpaid) MostUndercharged(ChargedProblem charged, Plan plan)
    {
        double[] flows = charged.Charges.Flows(plan);
        for (var node = this; node.Parent is not null; node = node.Parent)
        {
            flows[node.Link] = 0;
        }

        var (worst, most, total) = (-1, double.NegativeInfinity, 0.0);
        for (int link = 0; link < flows.Length; link++)
        {
            if (flows[link] > 0 && charged.Charges[link] > 0)
            {
                double unpaid = charged.Charges[link] * (1 - Math.Min(1, flows[link] / charged.Bounds.Links[link]));
                (worst, most) = unpaid > most ? (link, unpaid) : (worst, most);
                total += unpaid;
            }
        }

        return (worst, total);
    }
}
