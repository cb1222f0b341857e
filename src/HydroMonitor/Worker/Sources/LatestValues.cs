using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Worker.Sources;

/// <summary>One source's values, between the link that brings them and the scan that takes them. Its health is their age.</summary>
internal sealed partial class LatestValues(SourceDefinition source, IReadOnlyList<TagDefinition> tags, TimeProvider time, ILogger log)
{
    private const int MaxTagsLoggedAtOnce = 10;

    private readonly Lock _gate = new();
    private readonly Slot[] _slots = [.. tags.Select(tag => new Slot(tag.Index, tag.Address!.Scale, tag.Address.Offset))];
    private readonly NumericValue[] _values = new NumericValue[tags.Count];
    private SourceStatus _status = new(SourceState.Connecting);
    private long _lastGood = time.GetTimestamp();
    private TimeSpan _validFor;

    /// <summary>The time since a read last brought any usable value.</summary>
    public TimeSpan Age => time.GetElapsedTime(Volatile.Read(ref _lastGood));

    /// <param name="period">When the next update is due. The source's time-out after that, the values are stale.</param>
    public void Update(ReadOnlySpan<NumericValue> values, TimeSpan period)
    {
        var anyUsable = LogChanges(values) || values.IsEmpty;
        lock (_gate)
        {
            values.CopyTo(_values);
            if (anyUsable)
            {
                (_lastGood, _validFor) = (time.GetTimestamp(), period + source.Timeout);
                Become(new SourceStatus(SourceState.Delivering));
            }
            else if (_status.State != SourceState.Connecting || values[0].Status != StatusCode.BadWaitingForInitialData)
            {
                Lose($"The server answers, but every tag is bad. {tags[0].Name} is {values[0].Status.Describe()}.");
            }
        }
    }

    public void Lose(string problem)
    {
        lock (_gate)
        {
            Become(new SourceStatus(SourceState.Lost, problem));
        }
    }

    public SourceStatus CopyTo(Span<Reading> readings)
    {
        lock (_gate)
        {
            var age = Age;
            if (_status.State == SourceState.Delivering && age > _validFor)
            {
                Lose($"No values have come for {_validFor.TotalSeconds:0.#} s.");
            }

            var isLive = _status.State == SourceState.Delivering;
            for (var i = 0; i < _slots.Length; i++)
            {
                var slot = _slots[i];
                readings[slot.Index] = isLive ? _values[i].ToReading(slot.Scale, slot.Offset) : Reading.Missing;
            }

            return _status with { DataAge = age };
        }
    }

    /// <returns>Whether any value is usable.</returns>
    private bool LogChanges(ReadOnlySpan<NumericValue> values)
    {
        var (anyUsable, logged) = (false, 0);
        for (var i = 0; i < values.Length; i++)
        {
            var status = values[i].Status;
            anyUsable |= !status.IsBad();
            if (status.IsBad() && status != _values[i].Status && status != StatusCode.BadWaitingForInitialData && logged++ < MaxTagsLoggedAtOnce)
            {
                LogTagBad(log, tags[i].Name, source.Name, status.Describe());
            }
        }

        return anyUsable;
    }

    private void Become(SourceStatus status)
    {
        if (status == _status)
        {
            return;
        }

        _status = status;
        if (status.Problem is { } problem)
        {
            LogLost(log, source.Name, problem);
        }
        else
        {
            LogDelivering(log, source.Name, source.Endpoint.OriginalString, tags.Count);
        }
    }

    [LoggerMessage(2001, LogLevel.Information, "Source {Source} is delivering from {Endpoint}. Tags: {Count}")]
    private static partial void LogDelivering(ILogger log, string source, string endpoint, int count);

    [LoggerMessage(2002, LogLevel.Warning, "Source {Source} is lost. {Problem}")]
    private static partial void LogLost(ILogger log, string source, string problem);

    [LoggerMessage(2003, LogLevel.Warning, "Tag {Tag} of source {Source} is bad: {Status}")]
    private static partial void LogTagBad(ILogger log, string tag, string source, string status);

    private readonly record struct Slot(int Index, double Scale, double Offset);
}
