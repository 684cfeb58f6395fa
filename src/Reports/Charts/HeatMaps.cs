using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace SolidTP.Reports;

/// <summary>
/// A plan as heat maps of its first two axes: one for each commodity, that is, for each label of the other axes. All share one
/// scale of colour. A long axis is summed in blocks, which keeps the page small whatever the problem's size.
/// </summary>
internal sealed class HeatMaps
{
    private const int MostMaps = 120;
    private const int MostBlocksAcross = 60;
    private const int MostSquares = 40_000;
    private const double LabelledBlock = 13;

    private static readonly OxyPalette Palette =
        OxyPalette.Interpolate(32, OxyColor.Parse("#dcebf7"), OxyColor.Parse("#5ba3d0"), OxyColor.Parse("#08306b"));

    private readonly Problem _problem;
    private readonly int _commodities;
    private readonly Side _down;
    private readonly Side _across;
    private readonly SortedDictionary<int, double[,]> _amounts = [];
    private readonly double _greatest;

    public HeatMaps(Problem problem, Plan plan)
    {
        _problem = problem;
        _commodities = problem.Shape.Strides[1];
        var shown = plan.AggregateBy(shipment => shipment.Cell % _commodities, 0.0, (sum, shipment) => sum + shipment.Amount)
            .OrderByDescending(total => total.Value).Select(total => total.Key)
            .Union(Enumerable.Range(0, Math.Min(_commodities, MostMaps))).Take(MostMaps).ToList();
        bool isSparse = plan.Cells.Length <= MostSquares && !HasForbiddenCells;
        int mostAcross = isSparse ? MostBlocksAcross : Math.Min(MostBlocksAcross, (int)Math.Sqrt(MostSquares / shown.Count));
        (_down, _across) = (new Side(problem.Axes[0], mostAcross), new Side(problem.Axes[1], mostAcross));
        shown.ForEach(commodity => _amounts[commodity] = new double[_down.Blocks, _across.Blocks]);
        foreach (var (cell, amount) in plan)
        {
            if (_amounts.TryGetValue(cell % _commodities, out var map))
            {
                map[problem.Shape.PositionOf(cell, 0) / _down.Stride, problem.Shape.PositionOf(cell, 1) / _across.Stride] += amount;
            }
        }

        _greatest = _amounts.Values.Max(map => map.Cast<double>().Max());
    }

    /// <summary>How to read the maps.</summary>
    public string Remark => "Darker is more; an empty cell ships nothing."
        + (IsSummed ? $" Each square sums up to {_down.Stride} × {_across.Stride} cells." : "")
        + (!IsSummed && HasForbiddenCells ? " A grey cross marks a forbidden cell." : "")
        + (_amounts.Count < _commodities ? $" Of {_commodities} maps, the {_amounts.Count} that ship most are shown." : "");

    private bool IsSummed => _down.Stride * _across.Stride > 1;

    private bool HasForbiddenCells =>
        double.IsPositiveInfinity(_problem.Cost.Greatest) || _problem.FindTable(TableNames.Time)?.Greatest == double.PositiveInfinity;

    public IEnumerable<Html> Figures(string name) => _amounts.Keys.Select(commodity => Figure(commodity, $"{name}-{commodity + 1}"));

    private static string Brief(double amount) =>
        amount.ToString(double.IsInteger(amount) && amount < 1e6 ? "0" : "g3", CultureInfo.InvariantCulture);

    private Html Figure(int commodity, string name)
    {
        double room = _amounts.Count == 1 ? 620 : _amounts.Count <= 12 ? 400 : 280;
        double block = Math.Clamp(Math.Floor(room / Math.Max(_down.Blocks, _across.Blocks)), 5, 52);
        bool turned = _across.LabelWidth > block - 4;
        double scaleWidth = 44 + SvgCanvas.WidthOf(Brief(_greatest), 12);
        var margins = new OxyThickness(_down.LabelWidth + 30, (turned ? _across.LabelWidth : 14) + 30, scaleWidth, 6);
        var model = Chart.Blank();
        model.PlotMargins = margins;
        model.Padding = new OxyThickness(0, _problem.Axes.Count > 2 ? 4 : 0, 0, 0);
        model.Axes.Add(_across.ToAxis(AxisPosition.Top, block, turned));
        model.Axes.Add(_down.ToAxis(AxisPosition.Left, block, turned: false));
        model.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Palette = Palette,
            Minimum = 0,
            Maximum = _greatest > 0 ? _greatest : 1,
            MinorTickSize = 0,
            MinimumMajorStep = _problem.WholeAmounts ? 1 : 0,
            IntervalLength = 36,
            LabelFormatter = Brief,
            FontSize = 10,
        });
        model.Annotations.Add(new Squares(this, commodity) { Layer = AnnotationLayer.BelowSeries });
        string title = string.Join(
            ", ",
            _problem.Axes.Zip(_problem.LabelsOf(commodity), (axis, label) => $"{axis.Name} {label}").Skip(2));
        double width = margins.Left + margins.Right + _across.Length(block);
        double height = margins.Top + margins.Bottom + _down.Length(block);
        if (title.Length > 0)
        {
            (model.Title, model.TitleFontSize, model.ClipTitle) = (Chart.Label(title, (int)(width / 8)), 13, false);
            model.TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView;
            height += 30;
        }

        return Chart.Figure(model, name, $"Total {Numbers.Show(_amounts[commodity].Cast<double>().Sum())}.", width, height);
    }

    /// <summary>One axis of the maps, cut into blocks of <see cref="Stride"/> labels.</summary>
    private sealed class Side(Axis axis, int mostBlocks)
    {
        public int Stride { get; } = ((axis.Size - 1) / mostBlocks) + 1;

        public int Blocks => ((axis.Size - 1) / Stride) + 1;

        public double LabelWidth => Enumerable.Range(0, Blocks).Max(block => SvgCanvas.WidthOf(LabelOf(block), 12));

        private string Title => Chart.Label(axis.Name, 24);

        /// <summary>The room that the axis needs for its blocks, and for its title.</summary>
        public double Length(double block) => Math.Max(block * Blocks, Math.Max(46, SvgCanvas.WidthOf(Title, 12)));

        public LinearAxis ToAxis(AxisPosition position, double block, bool turned) => new()
        {
            Position = position,
            Title = Title,
            ClipTitle = false,
            TitleColor = OxyColors.DimGray,
            AxisTitleDistance = 8,
            Minimum = -0.5,
            Maximum = Blocks - 0.5,
            StartPosition = position == AxisPosition.Left ? 1 : 0,
            EndPosition = position == AxisPosition.Left ? 0 : 1,
            MajorStep = Math.Ceiling(LabelledBlock / block),
            MinorStep = 1,
            TickStyle = TickStyle.None,
            Angle = turned ? -90 : 0,
            LabelFormatter = value => LabelOf((int)Math.Round(value)),
        };

        private string LabelOf(int block) => block >= 0 && block < Blocks ? Chart.Label(axis[block * Stride], 18) : "";
    }

    /// <summary>Draws vector squares, where OxyPlot's own heat map would embed a bitmap or draw the empty cells too.</summary>
    private sealed class Squares(HeatMaps maps, int commodity) : Annotation
    {
        public override void Render(IRenderContext rc)
        {
            for (int row = 0; row < maps._down.Blocks; row++)
            {
                for (int column = 0; column < maps._across.Blocks; column++)
                {
                    var square = new OxyRect(
                        Transform(new DataPoint(column - 0.5, row - 0.5)),
                        Transform(new DataPoint(column + 0.5, row + 0.5)));
                    Draw(rc, square, row, column);
                }
            }
        }

        private void Draw(IRenderContext canvas, OxyRect square, int row, int column)
        {
            double amount = maps._amounts[commodity][row, column];
            bool isRoomy = square.Width >= 20;
            double share = amount / maps._greatest;
            var fill = amount > 0 ? Palette.Colors[(int)Math.Round(share * (Palette.Colors.Count - 1))] : OxyColors.Undefined;
            if (amount > 0 || isRoomy)
            {
                canvas.DrawRectangle(
                    square, fill, isRoomy ? Chart.Rule : OxyColors.Undefined, isRoomy ? 1 : 0, EdgeRenderingMode.PreferGeometricAccuracy);
            }

            int cell = (((row * maps._across.Blocks) + column) * maps._commodities) + commodity;
            bool isForbidden = !maps.IsSummed && maps._problem.IsForbidden(cell);
            string text = amount > 0 ? Brief(amount) : isForbidden ? "×" : "";
            if (isForbidden || (text.Length > 0 && isRoomy && 7 * text.Length < square.Width))
            {
                var ink = isForbidden ? OxyColors.Gray : share > 0.55 ? OxyColors.White : Chart.Ink;
                double size = Math.Min(12, square.Width + 2);
                canvas.DrawText(
                    square.Center, text, ink, ActualFont, size, 400, 0, HorizontalAlignment.Center, VerticalAlignment.Middle);
            }
        }
    }
}
