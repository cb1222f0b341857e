using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;
using MathNet.Numerics.Statistics;

namespace HydroMonitor.Monitoring.Calibration;

/// <summary>Takes a baseline from blocks of healthy running. It uses medians, so that a few bad minutes do not spoil it.</summary>
internal sealed class BaselineFit(LineState line, IReadOnlyList<Block> blocks)
{
    // The median absolute deviation of a normal distribution, in standard deviations.
    private const double NormalMad = 0.6745;

    // Flows that spread by less than this say little about a slope, which is then drawn toward zero.
    private const double TellingSpread = 0.03;

    private readonly RouteModel _model = line.Profile.Model;

    public Baseline Take(int version, DateTimeOffset time, string? requestedBy)
    {
        var baseline = new Baseline
        {
            Version = version,
            LearnedAt = time,
            RequestedBy = requestedBy,
            Medium = line.Definition.Medium.Name,
            FlowSource = line.Feed.FlowSource,
            Flows = SpreadOf(Learned.Flow) is { Min: > 0 } flows ? new(flows.Min, flows.Mean, flows.Max) : null,
            Density = SpreadOf(Learned.Density),
            SolidsRate = SpreadOf(Learned.SolidsRate),
            Speed = SpreadOf(Learned.Speed),
            Temperature = SpreadOf(Learned.Temperature)?.Mean,
            Ph = SpreadOf(Learned.Ph)?.Mean,
            MeterRatio = LevelOf(Learned.MeterRatio),
            Delivery = LevelOf(Learned.Delivery, blocks.Where(IsAtUsualSpeed())),
            InletResistance = LevelOf(Learned.InletResistance),
            MakeupShare = LevelOf(Learned.MakeupShare),
            LayerDrop = LevelOf(Learned.LayerDrop)?.Value,
            Gate = SpreadOf(Learned.Gate)?.Mean,
            Noise = line.Instruments.All.ToDictionary(sensor => sensor.Tag.Name, sensor => sensor.Noise),
        };
        var points = Enumerable.Range(0, _model.Points.Length).Where(point => Enough(blocks, block => block.Measured(point, point)) is not null).ToList();
        if (baseline.Flows is null || points.Count < 2)
        {
            return baseline;
        }

        var segments = points.Zip(points.Skip(1), (from, to) => FitSegment(from, to, baseline)).ToList();
        return segments.Contains(null) ? baseline : baseline with { Segments = segments!, Rheology = FitRheology(points[0], points[^1]) };
    }

    private static double[]? Enough(IEnumerable<Block> among, Func<Block, double> measure)
    {
        var values = among.Select(measure).ToArray();
        var known = Array.FindAll(values, double.IsFinite);
        return known.Length > 0 && 2 * known.Length >= values.Length ? known : null;
    }

    private static double Deviation(double[] values, double median) => values.Select(value => Math.Abs(value - median)).Median() / NormalMad;

    private Spread? SpreadOf(Learned quantity) => Enough(blocks, block => block[quantity]) is { } values
        ? new(values.Min(), values.Median(), values.Max(), Deviation(values, values.Median()))
        : null;

    private Level? LevelOf(Learned quantity, IEnumerable<Block>? among = null) =>
        Enough(among ?? blocks, block => block[quantity]) is { } values && values.Median() is > 0 and var median
            ? new(median, Deviation(values, median) / median)
            : null;

    // A centrifugal pump that lifts does not deliver in proportion to its speed.
    private Func<Block, bool> IsAtUsualSpeed()
    {
        var usual = SpreadOf(Learned.Speed)?.Mean;
        return block => usual is not { } speed || Math.Abs(block[Learned.Speed] - speed) <= 0.05 * speed;
    }

    private SegmentBaseline? FitSegment(int from, int to, Baseline baseline)
    {
        var samples = blocks
            .Select(block => (X: Math.Log(block[Learned.Flow] / baseline.Flows!.Mean), Level: block.Measured(from, to) / block.Modelled(from, to)))
            .Where(sample => double.IsFinite(sample.X + sample.Level))
            .ToArray();
        if (samples.Length == 0)
        {
            return null;
        }

        var (meanX, meanLevel) = (samples.Average(sample => sample.X), samples.Average(sample => sample.Level));
        var slope = samples.Average(sample => (sample.X - meanX) * (sample.Level - meanLevel))
            / (samples.Average(sample => Math.Pow(sample.X - meanX, 2)) + (TellingSpread * TellingSpread));
        var levels = Array.ConvertAll(samples, sample => sample.Level - (slope * sample.X));
        var level = levels.Median();
        var losses = _model.LossesAt(baseline)[from..to];
        var friction = level * losses.Sum(loss => loss.Friction);
        var size = Math.Max(Math.Abs(level), 1e-9);
        return new(_model.NameOf(from, to), _model.Medium is null ? friction : level, Deviation(levels, level) / size)
        {
            Drop = friction + losses.Sum(loss => loss.StaticHead),
            Slope = Math.Clamp(slope / double.CopySign(size, level), -2, 2),
        };
    }

    private PipeRheology? FitRheology(int from, int to)
    {
        var elements = Enumerable.Range(from, to - from).SelectMany(span => _model.StretchOf(span).Elements).ToList();
        if (_model.Medium is not ViscousMedium || elements.DistinctBy(element => element.Diameter).Count() != 1)
        {
            return null;
        }

        var length = elements.Sum(Hydraulics.Fittings.Equivalents.Length);
        var points = blocks.Select(block => new PipePoint(block[Learned.Flow], block.Measured(from, to) / length))
            .Where(point => double.IsFinite(point.Flow + point.Gradient));
        return IsLaminar(elements[0]) && BinghamPipeFit.Of(points, elements[0].Diameter) is { Paste: not null } fit
            ? new(fit.YieldStress.Value, fit.YieldStress.StandardError, fit.PlasticViscosity.Value, fit.PlasticViscosity.StandardError)
            : null;
    }

    private bool IsLaminar(RouteElement element) => _model.Medium!.Loss(element, new(SpreadOf(Learned.Flow)!.Max)).Regime == FlowRegime.Laminar;
}
