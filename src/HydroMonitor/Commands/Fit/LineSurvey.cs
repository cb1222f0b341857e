using HydroMonitor.Hydraulics;

namespace HydroMonitor.Commands.Fit;

/// <summary>The samples around the moment at which a line began to move, after a rest that the recording saw whole.</summary>
internal sealed record ObservedRestart(DateTimeOffset Time, TimeSpan Rest, List<LineSample> Samples);

/// <summary>Sorts a line's samples into steady flow and restarts.</summary>
/// <param name="scan">The time between samples.</param>
internal sealed class LineSurvey(IReadOnlyList<MeasuredSpan> spans, TimeSpan scan)
{
    // In m/s: a flowmeter's zero is no better than this.
    private const double LeastVelocity = 0.02;
    private const int MostRestarts = 1000;

    private static readonly TimeSpan ShortestStop = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan AroundRestart = TimeSpan.FromMinutes(1);

    // A gel takes this long to shear down again.
    private static readonly TimeSpan Recovery = TimeSpan.FromMinutes(10);

    private readonly double _leastFlow = LeastVelocity * spans.Min(span => Physics.CircleArea(span.Bore));
    private readonly TimeSpan _longestGap = TimeSpan.FromMinutes(5) + (2 * scan);
    private readonly Queue<LineSample> _lastOfStop = new();
    private LineSample? _last;
    private LineSample? _lastMoving;
    private TimeSpan _restartedAt = TimeSpan.MinValue;
    private TimeSpan _freshFrom = TimeSpan.MinValue;

    public SteadyFlow Steady { get; } = new(spans);

    public List<ObservedRestart> Restarts { get; } = [];

    public void Add(LineSample sample)
    {
        if (double.IsNaN(sample.Flow))
        {
            return;
        }

        if (sample.Elapsed - _last?.Elapsed > _longestGap || sample.IsFlushing)
        {
            // Nobody knows how long the line then rests, or what it holds.
            _lastMoving = null;
            Steady.Interrupt();
        }

        _last = sample;
        if (sample.IsFlushing)
        {
            _freshFrom = sample.Elapsed + Recovery;
        }
        else if (sample.Flow < _leastFlow)
        {
            Rest(sample);
        }
        else
        {
            Move(sample);
        }
    }

    private void Rest(LineSample sample)
    {
        Steady.Interrupt();
        _lastOfStop.Enqueue(sample);
        while (sample.Elapsed - _lastOfStop.Peek().Elapsed > AroundRestart)
        {
            _lastOfStop.Dequeue();
        }
    }

    private void Move(LineSample sample)
    {
        var rest = sample.Elapsed - _lastMoving?.Elapsed;
        if (_lastOfStop.Count > 0 && !(rest < ShortestStop))
        {
            _freshFrom = sample.Elapsed + Recovery;
            if (rest is { } seen && Restarts.Count < MostRestarts)
            {
                // Soon after a stop, the line still holds the pressure that it ran at.
                Restarts.Add(new(sample.Time, seen, [.. _lastOfStop.Where(before => sample.Elapsed - before.Elapsed < seen / 2)]));
                _restartedAt = sample.Elapsed;
            }
        }

        _lastOfStop.Clear();
        _lastMoving = sample;
        if (sample.Elapsed <= _restartedAt + AroundRestart)
        {
            Restarts[^1].Samples.Add(sample);
        }
        else if (sample.Elapsed >= _freshFrom)
        {
            Steady.Add(sample);
        }
    }
}
