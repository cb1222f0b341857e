using System.Globalization;
using System.Text;
using HydroMonitor.Files.Text;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace HydroMonitor.Plots;

/// <summary>One set of axes, in the style that all of the program's plots share. A point that is not finite leaves a gap.</summary>
internal sealed class Chart : IDisposable
{
    // Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart.
    private static readonly Color[] Palette = Color.FromHex(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]);
    private static readonly Color Ink = Color.FromHex("#333333");

    private int _series;
    private bool _isLogarithmic;
    private bool _startsAtZero;

    static Chart() => EmbeddedFont.Install();

    public Chart(string title, string xLabel, string yLabel)
    {
        Plot.Title(Printable.Line(title), size: 15);
        Plot.XLabel(Printable.Line(xLabel), size: 13);
        Plot.YLabel(Printable.Line(yLabel), size: 13);
        Plot.ShowLegend(Edge.Bottom).Padding = new(0, 6);
        Plot.Legend.OutlineWidth = 0;
        Plot.Legend.ShadowColor = Colors.Transparent;
        Plot.Legend.FontSize = 12;
    }

    public Plot Plot { get; } = new();

    public Chart Line(string label, IEnumerable<(double X, double Y)> points, bool dashed = false)
    {
        var (colour, legend) = (Palette[_series++ % Palette.Length], Printable.Line(label));
        foreach (var stretch in Stretches(points))
        {
            var line = Plot.Add.ScatterLine(stretch, colour);
            (line.LegendText, line.LineWidth, line.LinePattern) = (legend, 2, dashed ? LinePattern.DenselyDashed : LinePattern.Solid);
            line.MarkerSize = stretch.Length == 1 ? 3 : 0;
            legend = "";
        }

        return this;
    }

    public Chart Points(string label, IEnumerable<(double X, double Y)> points)
    {
        if (Stretches(points).SelectMany(stretch => stretch).ToArray() is { Length: > 0 } all)
        {
            var dots = Plot.Add.ScatterPoints(all, Ink);
            (dots.LegendText, dots.MarkerSize) = (Printable.Line(label), all.Length > 50 ? 4 : 8);
        }

        return this;
    }

    /// <summary>An upright line, for a moment or a place.</summary>
    public Chart Mark(string label, double x)
    {
        Plot.Add.VerticalLine(OnAxis(x), 1.5f, Ink, LinePattern.Dotted).LegendText = Printable.Line(label);
        return this;
    }

    /// <summary>A level line.</summary>
    public Chart Limit(string label, double y)
    {
        Plot.Add.HorizontalLine(OnAxis(y), 1.5f, Ink, LinePattern.Dashed).LegendText = Printable.Line(label);
        return this;
    }

    /// <summary>X is then a <see cref="DateTime.ToOADate"/>.</summary>
    public Chart UseTimeAxis()
    {
        Plot.Axes.Bottom.TickGenerator = new DateTimeAutomatic
        {
            LabelFormatter = time => time.ToString(time.Second == 0 ? "HH:mm\nd MMM" : "HH:mm:ss\nd MMM", CultureInfo.InvariantCulture),
        };
        return this;
    }

    /// <summary>Call it before anything is drawn.</summary>
    public Chart UseLogarithmicAxes()
    {
        _isLogarithmic = true;
        return this;
    }

    /// <summary>Keeps the zero of Y in sight, so that a small change looks small.</summary>
    public Chart FromZero()
    {
        _startsAtZero = true;
        return this;
    }

    public string Svg(int width, int height) => Sheet.Svg([this], width, height);

    /// <summary>For the <c>src</c> of an image in a page that must stand alone.</summary>
    public string DataUri(int width, int height) =>
        $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(Svg(width, height)))}";

    public void Draw(SKCanvas canvas, PixelRect area)
    {
        if (!Plot.Axes.Bottom.Range.HasBeenSet)
        {
            Plot.Axes.AutoScale();
        }

        if (Plot.Legend.GetItems().Length == 0)
        {
            // An empty legend panel has no size that ScottPlot can lay out, and the whole chart would be blank.
            Plot.Axes.GetPanels().OfType<ScottPlot.Panels.LegendPanel>().ToList().ForEach(Plot.Axes.Remove);
        }

        var limits = Plot.Axes.GetLimits();
        if (_isLogarithmic)
        {
            Plot.Axes.Bottom.TickGenerator = LogarithmicTicks(limits.Left, limits.Right);
            Plot.Axes.Left.TickGenerator = LogarithmicTicks(limits.Bottom, limits.Top);
        }
        else if (_startsAtZero)
        {
            Plot.Axes.SetLimitsY(Math.Min(0, limits.Bottom), Math.Max(0, limits.Top));
        }

        // ScottPlot draws a new plot twice to settle its layout, and an SVG would keep both.
        using var rehearsal = new SKNoDrawCanvas((int)area.Right, (int)area.Bottom);
        Plot.RenderManager.ClearCanvasBeforeEachRender = false;
        Plot.Render(rehearsal, area);
        Plot.Render(canvas, area);
    }

    public void Dispose() => Plot.Dispose();

    private static NumericManual LogarithmicTicks(double from, double to)
    {
        double[] steps = to - from > 4 ? [1] : [1, 2, 5];
        var values = Enumerable.Range((int)Math.Floor(from), (int)(to - from) + 2)
            .SelectMany(_ => steps, (power, step) => step * double.Exp10(power));
        if (to - from is > 0 and <= 1)
        {
            // Within a decade, even steps read better.
            var (low, span) = (double.Exp10(from), double.Exp10(to) - double.Exp10(from));
            var step = steps.Append(10).Select(each => each * double.Exp10(Math.Floor(Math.Log10(span / 10))))
                .First(each => span / each <= 10);
            values = Enumerable.Range(0, 11).Select(i => (Math.Ceiling(low / step) + i) * step);
        }

        return new([.. values.Select(value => Tick.Major(Math.Log10(value), Hydraulics.Figures.Significant(value)))]);
    }

    private double OnAxis(double value) => _isLogarithmic ? Math.Log10(value) : value;

    private IEnumerable<Coordinates[]> Stretches(IEnumerable<(double X, double Y)> points)
    {
        List<Coordinates> stretch = [];
        foreach (var point in points.Select(point => new Coordinates(OnAxis(point.X), OnAxis(point.Y))).Append(Coordinates.NaN))
        {
            if (double.IsFinite(point.X + point.Y))
            {
                stretch.Add(point);
            }
            else if (stretch.Count > 0)
            {
                yield return [.. stretch];
                stretch.Clear();
            }
        }
    }
}
