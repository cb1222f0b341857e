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

    /// <summary>The points that were learned, in the direction of flow.</summary>
    public IReadOnlyList<int> Points => [.. Enumerable.Range(0, _isLearned.Length).Where(IsLearned)];

    /// <summary>Segments are joined across a tap that has gone. Null unless two of the baseline's taps remain, in order.</summary>
    public static RouteLevels? Of(Baseline? baseline, RouteModel model)
    {
        if (baseline is not { Segments.Count: > 0, Flows: { } flows })
        {
            return null;
        }

        var (levels, losses) = (new RouteLevels(model, flows), model.LossesAt(baseline));
        var (measured, modelled) = (0.0, 0.0);
        var (from, drop) = (-1, 0.0);
        Array.Fill(levels._levels, double.NaN);
        foreach (var segment in baseline.Segments)
        {
            var (start, to) = model.EndsOf(segment.Name);
            (from, drop) = start >= 0 ? (start, segment.Drop) : (from, drop + segment.Drop);
            if (from < 0 || to < 0)
            {
                continue;
            }

            if (to <= from)
            {
                return null;
            }

            var friction = drop - losses[from..to].Sum(loss => loss.StaticHead);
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

    public double Slope(int span) => _slopes[span];

    /// <summary>The logarithm of a flow over the learned mean, held within the learned range: a slope is not carried beyond its data.</summary>
    public double Departure(double flow) => Math.Log(Math.Clamp(flow, _flows.Min, _flows.Max) / _flows.Mean);

    public double Level(int span, double departure = 0) => _levels[span] * (1 + (_slopes[span] * departure));
}
