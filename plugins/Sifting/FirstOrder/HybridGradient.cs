using SolidTP.Plugins.Sifting.Algebra;
using SolidTP.Plugins.Sifting.Simplex;

namespace SolidTP.Plugins.Sifting.FirstOrder;

/// <summary>
/// The primal-dual hybrid gradient method, reflected, anchored by Halpern's rule and restarted. It needs no factors, and
/// soon shows which variables lie between their bounds, though not the last digits. The program may gain columns between epochs.
/// </summary>
internal sealed class HybridGradient(LinearProgram program, double tie, CancellationToken cancellation)
{
    private const int StepsBetweenChecks = 40;

    // For so many steps the values and duals are still on their way from zero to their own size.
    private const int EarlySteps = 4 * StepsBetweenChecks;
    private const double EnoughProgress = 0.2;
    private const double LongestEpochShare = 0.25;
    private const double DivergentGrowth = 1000;
    private const double Hastening = 16;

    private readonly MovingColumns _moving = new(program);
    private readonly RowDuals _rows = new(program);
    private readonly double[] _rowWeights = new double[program.Rows];
    private Cell[] _cells = [];

    // The dual step size over the primal one, up to each variable's own scale.
    private double _balance;
    private int _lastRescaling;
    private double _valueScale;
    private double _dualScale;

    public double[] Duals { get; } = new double[program.Rows];

    public int Steps { get; private set; }

    /// <summary>How far the last step moved, as a share of the values, in the method's own norm. It is zero at an optimum.</summary>
    public double Error { get; private set; }

    /// <summary>How the duals changed in the last steps.</summary>
    public double[] Drift { get; } = new double[program.Rows];

    /// <summary>Whether the values or duals have grown beyond reason, as they do where there is no optimum.</summary>
    public bool IsDiverging { get; private set; }

    /// <summary>Whether the duals drift by more than their early size between checks, as they do if there is no plan.</summary>
    public bool IsDriftGrowing { get; private set; }

    /// <summary>Whether the duals moved over three times as far as the values in the last epoch, in the method's own norm.</summary>
    public bool AreDualsAhead { get; private set; }

    /// <summary>How many variables are off their bounds. At a vertex they are no more than the rows.</summary>
    public int Interior { get; private set; }

    /// <summary>The cost that the method uses, which is raised by up to the tie so that the optimum is a single vertex.</summary>
    public double CostOf(int variable) => program.Cost[variable] + (variable < program.Rows ? 0 : tie * Scatter.Of(variable));

    /// <summary>
    /// Lengthens the primal steps, for when the duals have settled and the values only creep across a nearly flat face.
    /// </summary>
    public void HastenValues()
    {
        _balance /= Hastening;
        _lastRescaling = Steps - StepsBetweenChecks;
    }

    /// <summary>Steps until the residual has fallen enough to be worth a restart.</summary>
    public void RunEpoch()
    {
        Begin();
        ChooseMovingColumns();
        double first = MeasuredStep(1);
        double residual;
        int age = 2;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int step = 1; step < StepsBetweenChecks; step++)
            {
                Step(age++);
            }

            residual = MeasuredStep(age++);
            Unpack();
            if (!(residual > EnoughProgress * first && age < LongestEpochShare * (Steps - _lastRescaling)))
            {
                break;
            }

            ChooseMovingColumns();
        }

        End(residual);
    }

    /// <summary>The variables that look most basic: far from their bounds, or else with reduced costs near zero.</summary>
    public int[] GuessBasis()
    {
        double[] sums = new double[program.Rows];
        double[] scores = new double[program.Rows + _cells.Length];
        int[] variables = new int[scores.Length];
        for (int variable = scores.Length - 1; variable >= 0; variable--)
        {
            bool isSlack = variable < program.Rows;
            double value = isSlack ? sums[variable] : _cells[variable - program.Rows].Value;
            double stepSize = isSlack ? 0.1 / _rows.StepSize[variable] : _cells[variable - program.Rows].Stride / _balance;
            double room = Math.Min(value - program.Lower[variable], program.Upper[variable] - value);
            double reduced = CostOf(variable) - program.Columns.Dot(variable, Duals);
            scores[variable] = Math.Abs(reduced) - (Math.Max(0, room) / stepSize);
            variables[variable] = variable;
            program.Columns.AddTo(sums, isSlack ? 0 : value, variable);
        }

        Array.Sort(scores, variables);
        return variables[..program.Rows];
    }

    /// <summary>
    /// Anchors the epoch. With s the size of a variable, its step is s / (balance * Σ|weight|), and a row's is
    /// balance / Σ|weight| * s. A rim of 5 tonnes then settles as fast as one of 5 million.
    /// </summary>
    private void Begin()
    {
        if (Steps == 0)
        {
            (_dualScale, _valueScale) = (Magnitudes.OfCosts(program), Magnitudes.OfLimits(program));
            _balance = _dualScale / 2;
        }

        int known = _cells.Length;
        Array.Resize(ref _cells, program.Variables - program.Rows);
        for (int variable = program.Rows + known; variable < program.Variables; variable++)
        {
            double size = Magnitudes.OfVariable(program, variable) is var most && double.IsFinite(most) ? most : _valueScale;
            double weight = 0;
            for (int at = program.Columns.Start[variable]; at < program.Columns.Start[variable + 1]; at++)
            {
                weight += Math.Abs(program.Columns.Value[at]);
                _rowWeights[program.Columns.Index[at]] += Math.Abs(program.Columns.Value[at]) * size;
            }

            _cells[variable - program.Rows] = new Cell { Cost = CostOf(variable), Stride = size / Math.Max(weight, 1) };
        }

        foreach (ref Cell cell in _cells.AsSpan())
        {
            cell.Anchor = cell.Value;
        }

        for (int row = 0; row < program.Rows; row++)
        {
            _rows.StepSize[row] = _balance / (_rowWeights[row] > 0 ? _rowWeights[row] : _valueScale);
            _rows.Anchor[row] = _rows.Value[row] = Duals[row];
        }
    }

    /// <summary>Leaves out each column that has not left its bound in this epoch, nor will if the duals drift as before.</summary>
    private void ChooseMovingColumns()
    {
        _moving.Clear();
        Array.Clear(_rows.RestingSums);
        (int[] start, int[] index, double[] entry) = (program.Columns.Start, program.Columns.Index, program.Columns.Value);
        (double[] duals, double[] drifts) = (Duals, Drift);
        for (int variable = program.Rows; variable < program.Variables; variable++)
        {
            ref Cell cell = ref _cells[variable - program.Rows];
            double upper = program.Upper[variable];
            bool isResting = false;
            if (cell.Value == cell.Anchor && (cell.Value == 0 || cell.Value == upper) && Steps > 0)
            {
                (double reduced, double drift) = (cell.Cost, 0);
                for (int at = start[variable]; at < start[variable + 1]; at++)
                {
                    reduced -= entry[at] * duals[index[at]];
                    drift += Math.Abs(entry[at] * drifts[index[at]]);
                }

                isResting = (cell.Value == 0 ? reduced : -reduced) > drift;
            }

            if (!isResting)
            {
                _moving.Add(variable, cell.Cost, cell.Stride / _balance, cell.Anchor, cell.Value);
            }
            else if (cell.Value != 0)
            {
                program.Columns.AddTo(_rows.RestingSums, upper, variable);
            }
        }

        _rows.RestingSums.CopyTo(_rows.Sums, 0);
    }

    private void Unpack()
    {
        foreach (ref MovingColumns.Column column in _moving.All)
        {
            _cells[column.Variable - program.Rows].Value = column.Value;
        }

        for (int row = 0; row < Duals.Length; row++)
        {
            Drift[row] = _rows.Projected[row] - Duals[row];
            Duals[row] = _rows.Projected[row];
        }
    }

    /// <summary>z = share * (2 T(z) - z) + (1 - share) * anchor, where T is one plain step and share = age / (age + 1).</summary>
    private void Step(int age)
    {
        double share = age / (age + 1.0);
        _moving.Step(_rows.Value, _rows.Sums, share);
        _rows.Step(share);
        Steps++;
    }

    /// <summary>Steps, and returns the length of T(z) - z.</summary>
    private double MeasuredStep(int age)
    {
        double[] before = _rows.Value[..program.Rows];
        Step(age);
        double squares = 0;
        foreach (ref MovingColumns.Column column in _moving.All)
        {
            squares += Square(column.Reflected - column.Projected) / column.StepSize;
        }

        for (int row = 0; row < before.Length; row++)
        {
            squares += Square(_rows.Projected[row] - before[row]) / _rows.StepSize[row];
        }

        return Math.Sqrt(squares);
    }

    /// <summary>Moves to T(z), and the balance towards the one at which values and duals would have moved equally far.</summary>
    private void End(double residual)
    {
        (double primal, double dual, double size, double largestValue) = (0, 0, 0, 0);
        Interior = 0;
        foreach (ref MovingColumns.Column column in _moving.All)
        {
            _cells[column.Variable - program.Rows].Value = column.Projected;
            Interior += column.Projected > 0 && column.Projected < column.Upper ? 1 : 0;
            primal += Square(column.Projected - column.Anchor) / column.StepSize;
            size += Square(column.Projected) / column.StepSize;
            largestValue = Math.Max(largestValue, column.Projected);
        }

        for (int row = 0; row < Duals.Length; row++)
        {
            Interior += Duals[row] == 0 ? 1 : 0;
            dual += Square(Duals[row] - _rows.Anchor[row]) / _rows.StepSize[row];
        }

        Error = residual / Math.Sqrt(size);
        AreDualsAhead = dual > Square(3) * primal;
        IsDriftGrowing = Steps >= EarlySteps && dual > primal && Dense.LargestMagnitude(Drift) > _dualScale;
        if (primal > 0 && dual > 0)
        {
            _balance *= Math.Clamp(Math.Pow(dual / primal, 0.25), 1 / Hastening, 4);
        }

        IsDiverging = HasOutgrownScales(largestValue, Dense.LargestMagnitude(Duals)) || !double.IsFinite(residual);
    }

    private bool HasOutgrownScales(double largestValue, double largestDual)
    {
        if (Steps < EarlySteps)
        {
            (_valueScale, _dualScale) = (Math.Max(_valueScale, largestValue), Math.Max(_dualScale, largestDual));
        }

        return !(Math.Max(largestValue / _valueScale, largestDual / _dualScale) < DivergentGrowth);
    }

    private static double Square(double number) => number * number;

    private struct Cell
    {
        public double Cost;

        // The step size at a balance of 1.
        public double Stride;
        public double Anchor;
        public double Value;
    }
}
