using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>Keeps one output tag at the value that is wanted of it, with one write under way at most. Values are in the tag's own unit.</summary>
/// <param name="source">The place of the tag's source in a scan.</param>
internal sealed class Output(string line, TagDefinition tag, OutputRole role, int source)
{
    // A scan or two after a write may still carry the value from before it.
    private const int ScansToDoubt = 3;

    // A published signal is written again once it has moved by this share of its output's range.
    private const double SignalDeadband = 1e-4;

    private volatile bool _isRetired;
    private bool _isBusy;
    private bool _wasCutOff;
    private int _scansInDoubt;
    private double? _failedValue;

    public string Line => line;

    public TagDefinition Tag => tag;

    public OutputRole Role => role;

    /// <summary>Null while it is to be left as it is.</summary>
    public double? Wanted { get; private set; }

    public string Reason { get; private set; } = "";

    /// <summary>The last value that was written and read back.</summary>
    public double? Written { get; private set; }

    /// <summary>What the PLC held at the last scan or write.</summary>
    public double? ReadBack { get; private set; }

    /// <summary>Why the last write failed.</summary>
    public string? Problem { get; private set; }

    /// <summary>The plant file that defined it is no longer in force. Any thread may ask.</summary>
    public bool IsRetired => _isRetired;

    public void Retire() => _isRetired = true;

    /// <summary>Every value passes through here, so none can leave the tag's range.</summary>
    public void Want(double? si, string reason)
    {
        var range = tag.OutputRange;
        Wanted = si is { } value and not double.NaN ? tag.Unit.FromSi(Math.Clamp(value, range.Min, range.Max)) : null;
        Reason = reason;
    }

    public void Observe(Scan scan)
    {
        ReadBack = scan.Readings[tag.Index] is { Quality: Quality.Good } reading ? reading.Value : null;
        _wasCutOff |= Written is not null && scan.Sources[source].State != SourceState.Delivering;
        _scansInDoubt = !_isBusy && Written is { } written && ReadBack is { } held && !Agrees(written, held) ? _scansInDoubt + 1 : 0;
    }

    /// <summary>The write that is due, if any. It must be answered with <see cref="Complete"/>.</summary>
    public OutputWrite? TakeWrite(Scan scan)
    {
        if (_isBusy || Wanted is not { } value || WhyWrite(value, scan.Sources[source].State) is not { } reason)
        {
            return null;
        }

        _isBusy = true;
        return new(this, value, reason, IsRoutine: role != OutputRole.Trip && Written is not null && Problem is null && !_wasCutOff);
    }

    /// <returns>What to journal; nothing for a routine success, or for a failure that only repeats the last.</returns>
    public ProtectionEvent? Complete(OutputWrite write, double? readBack, string? problem, DateTimeOffset time)
    {
        var isRepeat = Problem is not null && (role != OutputRole.Trip || _failedValue == write.Value);
        (_isBusy, ReadBack) = (false, readBack);
        Problem = problem ?? (readBack is { } held && Agrees(write.Value, held) ? null : $"It reads back as {Show(readBack ?? double.NaN)}.");
        if (Problem is null)
        {
            (Written, _wasCutOff, _scansInDoubt) = (write.Value, false, 0);
        }
        else
        {
            _failedValue = write.Value;
        }

        var (change, isNews) = Problem is null ? (ProtectionChange.Written, !write.IsRoutine) : (ProtectionChange.Failed, !isRepeat);
        return !isNews ? null : new(time, line, tag.Name, change)
        {
            Value = write.Value,
            ReadBack = readBack?.OrNull(),
            Reason = write.Reason,
            Problem = Problem,
        };
    }

    public string Show(double value) => $"{value:G6} {tag.Unit.Symbol}".TrimEnd();

    private string? WhyWrite(double value, SourceState link) => link switch
    {
        // A trip that cannot reach the PLC is tried all the same, so that it fails aloud. The rest can wait for the link.
        SourceState.Lost when role == OutputRole.Trip && HasMoved(value) => Reason,
        not SourceState.Delivering => null,
        _ when Problem is not null || HasMoved(value) => Reason,
        _ when _wasCutOff => "Asserted again after the link came back.",
        _ when _scansInDoubt >= ScansToDoubt => $"Asserted again: the PLC held {Show(ReadBack!.Value)}.",
        _ => null,
    };

    private bool HasMoved(double value) => Written is not { } written
        || Math.Abs(value - written) > (role == OutputRole.Signal ? SignalDeadband * tag.OutputRange.Span / tag.Unit.Factor : 0);

    // The node may be a 32-bit float, or a whole number of counts.
    private bool Agrees(double written, double held)
    {
        var address = tag.Address!;
        var (sent, kept) = ((written - address.Offset) / address.Scale, (held - address.Offset) / address.Scale);
        var (error, isWhole) = (Math.Abs(sent - kept), Math.Abs(kept - Math.Round(kept)) < 1e-6);
        return error <= 1e-6 * Math.Abs(sent) || (isWhole && error <= 0.5 + 1e-9);
    }
}

internal enum OutputRole
{
    Trip,
    Signal,
    Heartbeat,
}

/// <param name="IsRoutine">One of the steady stream of heartbeats and published values, which history keeps as samples.</param>
internal sealed record OutputWrite(Output Output, double Value, string Reason, bool IsRoutine);
