using HydroMonitor.Monitoring.Calibration;

namespace HydroMonitor.Monitoring.Profile;

/// <summary>A baseline laid over the route as the plant file now describes it.</summary>
internal sealed class RouteLevels
{
    private readonly FlowRange _flows;
    private readonly double[] _levels;
    private readonly double[] _slopes;
    private readonly double[] _noise;
    private readonly bool[] _isLearned;

    private RouteLevels(RouteModel model, FlowRange flows)
    {
        _flows = flows;
        (_levels, _slopes, _noise) = (new double[model.Spans], new double[model.Spans], new double[model.Spans]);
        _isLearned = new bool[model.Points.Length];
    }

    /// <summary>Measured over modelled friction of the whole line.</summary>
    public double LineLevel { get; private set; }

    /// <summary>Null unless the route still has the baseline's taps.</summary>
    public static RouteLevels? Of(Baseline? baseline, RouteModel model)
    {
        if (baseline is not { Segments.Count: > 0, Flows: { } flows })
        {
            return null;
        }

        var (levels, losses) = (new RouteLevels(model, flows), model.LossesAt(baseline));
        var (measured, modelled) = (0.0, 0.0);
        Array.Fill(levels._levels, double.NaN);
        foreach (var segment in baseline.Segments)
        {
            if (Locate(segment, model) is not var (from, to))
            {
                return null;
            }

            var friction = segment.Drop - losses[from..to].Sum(loss => loss.StaticHead);
            var shape = losses[from..to].Sum(loss => loss.Friction);
            levels._levels.AsSpan(from..to).Fill(friction / shape);
            levels._slopes.AsSpan(from..to).Fill(segment.Slope);
            levels._noise.AsSpan(from..to).Fill(segment.Noise);
            levels._isLearned[from] = levels._isLearned[to] = true;
            (measured, modelled) = (measured + friction, modelled + shape);
        }

        levels.LineLevel = measured / modelled;
        levels._levels.AsSpan().Replace(double.NaN, levels.LineLevel);
        return levels.LineLevel > 0 && double.IsFinite(levels.LineLevel) ? levels : null;
    }

    /// <summary>False for a tap that was dead, or not yet fitted, while the line learned.</summary>
    public bool IsLearned(int point) => _isLearned[point];

    public double Noise(int span) => _noise[span];

    /// <summary>The logarithm of a flow over the learned mean, held within the learned range: a slope is not carried beyond its data.</summary>
    public double Departure(double flow) => Math.Log(Math.Clamp(flow, _flows.Min, _flows.Max) / _flows.Mean);

    public double Level(int span, double departure = 0) => _levels[span] * (1 + (_slopes[span] * departure));

    private static (int From, int To)? Locate(SegmentBaseline segment, RouteModel model) =>
        Enumerable.Range(0, model.Spans)
            .SelectMany(from => Enumerable.Range(from + 1, model.Spans - from), (from, to) => ((int From, int To)?)(from, to))
            .FirstOrDefault(ends => model.NameOf(ends!.Value.From, ends.Value.To) == segment.Name);
}
