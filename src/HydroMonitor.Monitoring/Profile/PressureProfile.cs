using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Profile;

/// <summary>The measured grade line beside the one that a healthy line would show. Pressures are in Pa, and NaN is unknown.</summary>
internal sealed class PressureProfile
{
    private const double LeastScale = 0.05;

    // The stretch beyond the last tap rests on one gauge's zero, with no second gauge to check it.
    private const double LeastTailScale = 0.25;

    private readonly Sensor[] _taps;
    private readonly SpanLoss[] _spans;
    private readonly Smoother[] _residuals;
    private readonly Smoother[] _expected;
    private readonly double[] _grade;

    public PressureProfile(RouteModel model, Sensor[] taps, Tempo tempo)
    {
        (Model, _taps) = (model, taps);
        _spans = new SpanLoss[model.Spans];
        _grade = new double[model.Points.Length];
        _residuals = [.. model.Points.Select(_ => new Smoother(tempo.Of(20, leastScans: 4)))];
        _expected = [.. _spans.Select(_ => new Smoother(tempo.Of(20, leastScans: 4)))];
        Forget();
    }

    public RouteModel Model { get; }

    public RouteLevels? Levels { get; private set; }

    /// <summary>This scan's, unsmoothed.</summary>
    public ReadOnlySpan<SpanLoss> Spans => _spans;

    /// <summary>The healthy friction from the first point to the last, smoothed.</summary>
    public double LineExpected { get; private set; } = double.NaN;

    public double Pressure(int point) => point < _taps.Length ? _taps[point].Value : 0;

    /// <summary>With no outlet to count from, the last tap is taken at its word.</summary>
    public double ExpectedPressure(int point) => Model.HasTail ? _grade[point] : _grade[point] + _taps[^1].Value;

    /// <summary>How far a point reads above the healthy grade line, smoothed.</summary>
    public double Residual(int point) => Levels?.IsLearned(point) == true ? _residuals[point].Settled : double.NaN;

    public void Adopt(RouteLevels? levels)
    {
        Levels = levels;
        Forget();
    }

    /// <param name="isSteady">Whether a steady model may judge this scan.</param>
    public void Update(double flow, bool isSteady, double step)
    {
        if (_spans.Length == 0)
        {
            return;
        }

        Evaluate(flow);
        if (!isSteady || Levels is null)
        {
            ForgetAverages();
            return;
        }

        LineExpected = 0;
        for (var point = 0; point < _residuals.Length; point++)
        {
            _residuals[point].Add(Pressure(point) - _grade[point], step);
        }

        for (var span = 0; span < _spans.Length; span++)
        {
            _expected[span].Add(_spans[span].Expected, step);
            LineExpected += _expected[span].Value;
        }
    }

    /// <summary>Nothing flows, or nobody knows what does.</summary>
    public void Forget()
    {
        Array.Fill(_spans, new(double.NaN, double.NaN, double.NaN));
        Array.Fill(_grade, double.NaN);
        ForgetAverages();
    }

    public Section Between(int from, int to)
    {
        var (expected, modelled, noise, volume) = (0.0, 0.0, 0.0, 0.0);
        for (var span = from; span < to; span++)
        {
            expected += _expected[span].Value;
            modelled += _spans[span].Friction * Levels!.LineLevel;
            noise = Math.Max(noise, Levels.Noise(span));
            volume += Model.StretchOf(span).Volume;
        }

        // Gauges of unequal gain make a section's learned loss too small or too large; the model says what it should have been.
        var isTail = to == _taps.Length;
        var own = Model.Medium is null ? Math.Abs(expected) : Math.Max(expected, 0.8 * modelled);
        var scale = Math.Max(own, (isTail ? LeastTailScale : LeastScale) * LineExpected);
        var mismatch = Model.Medium is null ? 0 : Math.Abs(expected - modelled) / Math.Max(_grade[to], own);
        var gaugeError = Model.HasTail ? Math.Min(0.25, 0.06 + mismatch) * Math.Abs(Residual(to)) / scale : 0;
        return new(from, to, expected, Residual(from) - Residual(to), scale, noise * Math.Abs(expected) / scale, gaugeError)
        {
            IsWitness = expected >= LeastScale * LineExpected && noise < 0.05,
            Volume = volume,
        };
    }

    /// <summary>The healthy friction of some spans at a flow, with what they now hold.</summary>
    public double ExpectedLoss(int spans, double flow) => Levels is null || !(flow > 0)
        ? double.NaN
        : Enumerable.Range(0, spans).Sum(span => Model.Loss(span, ConditionsOf(span, flow, 0)).Friction * Levels.Level(span, Levels.Departure(flow)));

    /// <summary>The measured pressure behind a span sets the density of the air in it.</summary>
    public FlowConditions ConditionsOf(int span, double flow, double modelledOutlet) => Model.StretchOf(span).Contents with
    {
        Flow = flow,
        OutletPressure = Pressure(span + 1) is not double.NaN and var measured ? measured : modelledOutlet,
    };

    private void Evaluate(double flow)
    {
        var (departure, outlet) = (Levels?.Departure(flow) ?? 0, 0.0);
        _grade[^1] = 0;
        for (var span = _spans.Length - 1; span >= 0; span--)
        {
            var conditions = ConditionsOf(span, flow, outlet);
            var (friction, head) = Model.Loss(span, conditions);
            _spans[span] = new(friction, head, friction * (Levels?.Level(span, departure) ?? double.NaN));
            _grade[span] = _grade[span + 1] + _spans[span].Expected + head;
            outlet = conditions.OutletPressure + friction + head;
        }
    }

    private void ForgetAverages()
    {
        if (!double.IsNaN(LineExpected))
        {
            Array.ForEach(_residuals, smoother => smoother.Reset());
            Array.ForEach(_expected, smoother => smoother.Reset());
            LineExpected = double.NaN;
        }
    }
}

/// <param name="Friction">By the model alone.</param>
/// <param name="Expected">The friction at its learned level.</param>
internal readonly record struct SpanLoss(double Friction, double StaticHead, double Expected);
