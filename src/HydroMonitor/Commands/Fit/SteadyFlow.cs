using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.FlowCurves;
using MathNet.Numerics.Statistics;

namespace HydroMonitor.Commands.Fit;

/// <summary>Gathers the minutes of steady laminar flow in a recording into narrow bands of 8V/D, so that its length costs no memory.</summary>
internal sealed class SteadyFlow(IReadOnlyList<MeasuredSpan> spans)
{
    private const int FewestSamples = 3;
    private const double GreatestDrift = 0.03;
    private const double BandWidth = 0.03;

    // So that a day at one set point does not drown the few minutes at another.
    private const double MostMinutesThatCount = 10;

    // 8ρV²/τw, which is 16/f. Turbulent flow has f below 0.011, and so cannot pass for laminar below this.
    private const double GreatestReynolds = 1400;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly List<LineSample> _window = [];
    private readonly Dictionary<(int Band, int Span), Cell> _cells = [];

    public TimeSpan Duration { get; private set; }

    public TimeSpan Turbulent { get; private set; }

    public RunningStatistics Density { get; } = new();

    public RunningStatistics Temperature { get; } = new();

    /// <summary>The relative standard deviation of the wall stress at one flow in one span: how much the medium changed.</summary>
    public double Scatter => Math.Sqrt(
        _cells.Values.Select(cell => cell.Stress).Where(stress => stress.Count > 1)
            .Sum(stress => (stress.Count - 1) * stress.Variance / (stress.Mean * stress.Mean))
        / _cells.Values.Sum(cell => cell.Stress.Count - 1));

    /// <summary>A sample of running flow, with the medium freshly sheared.</summary>
    public void Add(LineSample sample)
    {
        if (_window.Count >= FewestSamples && sample.Elapsed - _window[0].Elapsed >= Window)
        {
            Close();
        }

        _window.Add(sample);
    }

    /// <summary>The run has ended: what it had gathered towards a window is dropped.</summary>
    public void Interrupt() => _window.Clear();

    /// <summary>
    /// Wall stress against 8V/D, by rising rate. The spans of a band become one point, since they carry the same medium at the same time.
    /// </summary>
    public IReadOnlyList<(RheogramPoint Point, double Weight)> Points() =>
    [
        .. from pair in _cells
           group (pair.Value, Weight: pair.Value.Stress.Count * spans[pair.Key.Span].Length) by pair.Key.Band into band
           orderby band.Key
           let total = band.Sum(cell => cell.Weight)
           select (
               new RheogramPoint(
                   band.Sum(cell => cell.Weight * cell.Value.Rate.Mean) / total,
                   band.Sum(cell => cell.Weight * cell.Value.Stress.Mean) / total),
               Math.Min(MostMinutesThatCount, band.Max(cell => cell.Value.Stress.Count))),
    ];

    /// <summary>Measured wall stress over that of a flow curve, in one span or in all; NaN with no steady flow there.</summary>
    public double Level(IFlowCurve curve, int? span = null)
    {
        var cells = _cells.Where(pair => span is null || pair.Key.Span == span)
            .Select(pair => (Weight: pair.Value.Stress.Count * spans[pair.Key.Span].Length, Cell: pair.Value)).ToList();
        return cells.Sum(each => each.Weight * each.Cell.Stress.Mean)
            / cells.Sum(each => each.Weight * RabinowitschMooney.WallStress(curve, each.Cell.Rate.Mean));
    }

    // Halves are compared, because the strokes of a piston pump swing every single reading.
    private void Close()
    {
        var half = _window.Count / 2;
        var (flow, density) = (_window.Average(sample => sample.Flow), Mean(sample => sample.Density));
        var drift = _window.Skip(half).Average(sample => sample.Flow) - _window.Take(half).Average(sample => sample.Flow);
        if (Math.Abs(drift) <= GreatestDrift * flow)
        {
            var (isLaminar, isTurbulent) = (false, false);
            foreach (var (index, span) in spans.Index())
            {
                var (velocity, stress) = (flow / Physics.CircleArea(span.Bore), Mean(sample => sample.WallStresses[index]));
                var reynolds = 8 * density * velocity * velocity / stress;
                isTurbulent |= reynolds > GreatestReynolds;
                if (reynolds is > 0 and <= GreatestReynolds)
                {
                    isLaminar = true;
                    Push(index, 8 * velocity / span.Bore, stress);
                }
            }

            Tally(isLaminar, isTurbulent, density);
        }

        _window.Clear();
    }

    private void Push(int span, double rate, double stress)
    {
        var key = ((int)Math.Round(Math.Log(rate) / BandWidth), span);
        _cells.TryAdd(key, new(new(), new()));
        _cells[key].Rate.Push(rate);
        _cells[key].Stress.Push(stress);
    }

    private void Tally(bool isLaminar, bool isTurbulent, double density)
    {
        var length = (_window[^1].Elapsed - _window[0].Elapsed) * _window.Count / (_window.Count - 1);
        Turbulent += isTurbulent ? length : TimeSpan.Zero;
        if (isLaminar)
        {
            Duration += length;
            Density.Push(density);
            if (Mean(sample => sample.Temperature) is var temperature && double.IsFinite(temperature))
            {
                Temperature.Push(temperature);
            }
        }
    }

    // NaN unless most of the window is good.
    private double Mean(Func<LineSample, double> value) =>
        _window.Select(value).Where(double.IsFinite).ToList() is var good && good.Count * 2 > _window.Count ? good.Average() : double.NaN;

    private sealed record Cell(RunningStatistics Rate, RunningStatistics Stress);
}
