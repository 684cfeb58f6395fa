using SolidTP.Plugins.Sifting.Algebra;
using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.Relaxed;

/// <summary>
/// The primal-dual hybrid gradient method, reflected, anchored by Halpern's rule and restarted. It needs no factors, and
/// soon shows which variables lie between their bounds, though not the last digits. The program may gain columns between epochs.
/// </summary>
internal sealed class FirstOrder(LinearProgram program, double tie, CancellationToken cancellation)
{
    private const int StepsBetweenChecks = 40;
    private const double EnoughProgress = 0.2;
    private const double LongestEpochShare = 0.36;
    private const double DivergentGrowth = 1000;

    private readonly double[] _duals = new double[program.Rows];
    private readonly double[] _sums = new double[program.Rows];
    private readonly double[] _rowWeights = new double[program.Rows];
    private double[] _values = [];
    private double[] _dualAnchor = [];
    private Column[] _columns = [];

    // The dual step size over the primal one, up to each variable's own scale.
    private double _balance;
    private int _lastRescaling;
    private double _valueScale;
    private double _dualScale;

    public double[] Duals => _duals;

    public int Steps { get; private set; }

    /// <summary>How far the last step moved, in the method's own norm. It is zero exactly at an optimum.</summary>
    public double Residual { get; private set; }

    /// <summary>The size of the values in that norm.</summary>
    public double Size { get; private set; }

    /// <summary>Whether the values or duals have grown beyond reason, as they do where there is no optimum.</summary>
    public bool IsDiverging { get; private set; }

    /// <summary>How many variables are off their bounds. At a vertex they are no more than the rows.</summary>
    public int Interior { get; private set; }

    /// <summary>The cost that the method uses, which is raised by up to the tie so that the optimum is a single vertex.</summary>
    public double CostOf(int variable) => program.Cost[variable] + (variable < program.Rows ? 0 : tie * Scatter.Of(variable));

    /// <summary>
    /// Lengthens the primal steps, for when the duals have settled and the values only creep across a nearly flat face.
    /// </summary>
    public void HastenValues()
    {
        _balance /= 16;
        _lastRescaling = Steps - StepsBetweenChecks;
    }

    /// <summary>Steps until the residual has fallen enough to be worth a restart.</summary>
    public void RunEpoch()
    {
        Begin();
        double first = Step(0.5, measure: true);
        int age = 1;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            for (int step = 1; step <= StepsBetweenChecks; step++, age++)
            {
                Residual = Step((age + 1.0) / (age + 2), measure: step == StepsBetweenChecks);
            }
        }
        while (Residual > EnoughProgress * first && age < LongestEpochShare * (Steps - _lastRescaling));

        End();
        WatchForDivergence();
    }

    /// <summary>The variables that look most basic: far from their bounds, or else with reduced costs near zero.</summary>
    public int[] GuessBasis()
    {
        double[] sums = new double[program.Rows];
        double[] scores = new double[_values.Length];
        int[] variables = new int[_values.Length];
        for (int variable = _values.Length - 1; variable >= 0; variable--)
        {
            bool isSlack = variable < program.Rows;
            double value = isSlack ? sums[variable] : _values[variable];
            double room = Math.Min(value - program.Lower[variable], program.Upper[variable] - value);
            double reduced = CostOf(variable) - program.Columns.Dot(variable, _duals);
            scores[variable] = Math.Abs(reduced) - (_balance * Math.Max(0, room));
            variables[variable] = variable;
            program.Columns.AddTo(sums, isSlack ? 0 : value, variable);
        }

        Array.Sort(scores, variables);
        return variables[..program.Rows];
    }

    private void Begin()
    {
        Array.Resize(ref _values, program.Variables);
        _balance = _balance > 0 ? _balance : FirstBalance();
        _columns = new Column[program.Variables - program.Rows];
        _dualAnchor = [.. _duals];
        Array.Clear(_rowWeights);
        for (int variable = program.Rows; variable < program.Variables; variable++)
        {
            double weight = 0;
            for (int at = program.Columns.Start[variable]; at < program.Columns.Start[variable + 1]; at++)
            {
                weight += Math.Abs(program.Columns.Value[at]);
                _rowWeights[program.Columns.Index[at]] += Math.Abs(program.Columns.Value[at]);
            }

            _columns[variable - program.Rows] = new Column
            {
                Cost = CostOf(variable),
                Upper = program.Upper[variable],
                StepSize = 1 / (_balance * Math.Max(weight, 1)),
                Value = _values[variable],
                Anchor = _values[variable],
                End = program.Columns.Start[variable + 1],
            };
        }

        foreach (ref double weight in _rowWeights.AsSpan())
        {
            weight = Math.Max(weight, 1);
        }
    }

    private void WatchForDivergence()
    {
        double largestValue = Dense.LargestMagnitude(_values.AsSpan(program.Rows));
        double largestDual = Dense.LargestMagnitude(_duals);
        if (Steps < 4 * StepsBetweenChecks)
        {
            (_valueScale, _dualScale) = (Math.Max(_valueScale, largestValue), Math.Max(_dualScale, largestDual));
        }

        IsDiverging = !(Math.Max(largestValue / _valueScale, largestDual / _dualScale) < DivergentGrowth && double.IsFinite(Residual));
    }

    /// <summary>
    /// A typical cost over a typical rim. Quantiles ignore the huge numbers that people write for "never" and "no limit".
    /// </summary>
    private double FirstBalance()
    {
        double[] limits = [.. program.Lower.AsSpan(0, program.Rows), .. program.Upper.AsSpan(0, program.Rows)];
        (_dualScale, _valueScale) = (Typical(program.Cost[program.Rows..program.Variables]), Typical(limits));
        return _dualScale / _valueScale;

        static double Typical(double[] numbers)
        {
            double[] sizes = Array.ConvertAll(Array.FindAll(numbers, number => number != 0 && double.IsFinite(number)), Math.Abs);
            Array.Sort(sizes);
            return sizes.Length > 0 ? sizes[sizes.Length / 3] : 1;
        }
    }

    /// <summary>
    /// z = share * (2 T(z) - z) + (1 - share) * anchor, where T is one plain step. Returns the length of T(z) - z.
    /// </summary>
    private double Step(double share, bool measure)
    {
        (int[] index, double[] entry) = (program.Columns.Index, program.Columns.Value);
        (double[] duals, double[] sums) = (_duals, _sums);
        double squares = 0;
        int start = program.Rows;
        foreach (ref Column column in _columns.AsSpan())
        {
            double reduced = column.Cost;
            for (int at = start; at < column.End; at++)
            {
                reduced -= entry[at] * duals[index[at]];
            }

            double next = double.MinNative(column.Upper, double.MaxNative(0, column.Value - (column.StepSize * reduced)));
            double reflected = (2 * next) - column.Value;
            for (int at = start; at < column.End; at++)
            {
                sums[index[at]] += entry[at] * reflected;
            }

            squares += measure ? (next - column.Value) * (next - column.Value) / column.StepSize : 0;
            column.Value = column.Anchor + (share * (reflected - column.Anchor));
            column.Projected = next;
            start = column.End;
        }

        Steps++;
        return Math.Sqrt(squares + StepDuals(share));
    }

    private double StepDuals(double share)
    {
        double squares = 0;
        for (int row = 0; row < _duals.Length; row++)
        {
            double stepSize = _balance / _rowWeights[row];
            double towardsMin = _duals[row] + (stepSize * (program.Lower[row] - _sums[row]));
            double towardsMax = _duals[row] + (stepSize * (program.Upper[row] - _sums[row]));
            double next = double.MaxNative(towardsMin, 0) + double.MinNative(towardsMax, 0);
            squares += (next - _duals[row]) * (next - _duals[row]) / stepSize;
            _duals[row] = _dualAnchor[row] + (share * ((2 * next) - _duals[row] - _dualAnchor[row]));
            _values[row] = next;
            _sums[row] = 0;
        }

        return squares;
    }

    /// <summary>Moves to T(z), and the balance towards the one at which values and duals would have moved equally far.</summary>
    private void End()
    {
        (double primal, double dual, double size) = (0, 0, 0);
        Interior = 0;
        for (int at = 0; at < _columns.Length; at++)
        {
            Column column = _columns[at];
            _values[program.Rows + at] = column.Projected;
            Interior += column.Projected > 0 && column.Projected < column.Upper ? 1 : 0;
            primal += (column.Projected - column.Anchor) * (column.Projected - column.Anchor) / column.StepSize;
            size += column.Projected * column.Projected / column.StepSize;
        }

        for (int row = 0; row < _duals.Length; row++)
        {
            _duals[row] = _values[row];
            Interior += _duals[row] == 0 ? 1 : 0;
            dual += (_duals[row] - _dualAnchor[row]) * (_duals[row] - _dualAnchor[row]) * _rowWeights[row] / _balance;
        }

        Size = Math.Sqrt(size);
        if (primal > 0 && dual > 0)
        {
            _balance *= Math.Clamp(Math.Pow(dual / primal, 0.25), 0.25, 4);
        }
    }

    private struct Column
    {
        public double Cost;
        public double Upper;
        public double StepSize;
        public double Value;
        public double Anchor;
        public double Projected;
        public int End;
    }
}
