using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Tests.Alarms;

/// <summary>
/// What the manual says of alarms, written another way than the manager: it keeps plain facts, has no transitions,
/// and works each state out afresh. Point 0 is the one that the others may blame.
/// </summary>
internal sealed class AlarmModel(int count)
{
    private long _lastId;

    public Point[] Points { get; } = [.. Enumerable.Range(0, count).Select(_ => new Point())];

    public void Report(Point point, Priority priority, bool blames)
    {
        if (!point.IsPresent)
        {
            (point.Id, point.Calls, point.Peak, point.WasInView, point.IsCalling) = (++_lastId, 0, priority, false, false);
        }

        // A worse alarm is news, just as one that comes into view is.
        point.WasInView &= priority <= point.Priority;
        (point.IsPresent, point.Priority, point.Blames) = (true, priority, blames && point != Points[0]);
        point.Peak = (Priority)Math.Max((int)point.Peak, (int)priority);
        if (priority > point.ShelvedAt)
        {
            point.MinutesShelved = 0;
        }
    }

    public void Pass(int minutes) => Array.ForEach(Points, point => point.MinutesShelved = Math.Max(0, point.MinutesShelved - minutes));

    /// <summary>Ends a step: what has come into view calls for an operator, and what has been hidden stops calling.</summary>
    public void Settle()
    {
        foreach (var point in Points)
        {
            var isHidden = point.IsHeld || IsExplained(point);
            var isInView = point.IsPresent && !isHidden;
            var calls = isInView && !point.WasInView;
            point.Calls += calls ? 1 : 0;
            (point.IsCalling, point.WasInView) = (!isHidden && (point.IsCalling || calls), isInView);
        }
    }

    public AlarmState StateOf(Point point) =>
        point.IsOutOfService ? AlarmState.OutOfService
        : point.MinutesShelved > 0 ? AlarmState.Shelved
        : IsExplained(point) ? AlarmState.SuppressedByDesign
        : (point.IsPresent, point.IsCalling) switch
        {
            (true, true) => AlarmState.Unacknowledged,
            (true, false) => AlarmState.Acknowledged,
            (false, true) => AlarmState.ReturnedUnacknowledged,
            (false, false) => AlarmState.Normal,
        };

    public bool IsExplained(Point point) =>
        point is { IsPresent: true, Blames: true } && Points[0].IsPresent && !(Points[0].IsHeld && point.Priority >= Priority.High);

    internal sealed class Point
    {
        public long Id { get; set; }

        public bool IsPresent { get; set; }

        public bool Blames { get; set; }

        public Priority Priority { get; set; }

        public Priority Peak { get; set; }

        public Priority Shown => IsPresent ? Priority : Peak;

        public int Calls { get; set; }

        public bool IsCalling { get; set; }

        public bool WasInView { get; set; }

        public int MinutesShelved { get; set; }

        public Priority ShelvedAt { get; set; }

        public bool IsOutOfService { get; set; }

        public bool IsHeld => IsOutOfService || MinutesShelved > 0;
    }
}
