namespace HydroMonitor.Monitoring.Signals;

/// <summary>Notices a signal that used to move at almost every reading, and has stopped.</summary>
/// <remarks>A coarse meter dithers between a few steps and may rest on one for hours, so it is never called frozen.</remarks>
/// <param name="mayRestAtZero">False for a signal that no running line brings to exactly zero.</param>
internal sealed class FreezeWatch(bool mayRestAtZero)
{
    private const int LeastChanges = 20;
    private const int LeastRepeats = 10;
    private const double LeastJump = 10;
    private const double Weight = 0.02;

    private double _last = double.NaN;
    private double _beforeLast = double.NaN;
    private int _changes;
    private int _repeats;
    private bool _hasJumped;
    private double _meanRepeats;
    private double _returnShare;
    private double _meanStep;
    private double _leastStep = double.PositiveInfinity;

    /// <summary>For how many seconds of running the value has stayed the same.</summary>
    public double StillFor { get; private set; }

    public bool IsSuspect { get; private set; }

    /// <summary>It leapt to a value and has repeated it exactly, as a real step would not. It is too soon to call it frozen.</summary>
    public bool IsStuck => _hasJumped && _repeats >= 2 * (1 + Math.Floor(_meanRepeats)) && IsLively;

    // A slow transmitter repeats itself too, but it seldom comes back to the value it left, and its steps are of all sizes.
    private bool IsLively => _changes >= LeastChanges && (_meanRepeats < 0.4 || (_returnShare < 0.3 && _meanStep >= 3 * _leastStep));

    /// <param name="shouldMove">False while the line stands, when any signal may rest.</param>
    public void Add(double reading, double step, bool shouldMove)
    {
        if (reading != _last)
        {
            NoteChange(reading);
        }
        else if (shouldMove && !(reading == 0 && mayRestAtZero))
        {
            _repeats++;
            StillFor += step;
            IsSuspect = _repeats >= LeastRepeats * (1 + _meanRepeats) && IsLively;
        }
    }

    /// <summary>Goes on with a freeze that an earlier run found, whose proof this one has not seen.</summary>
    public void Resume(double reading) => (_last, _changes, _repeats, IsSuspect) = (reading, LeastChanges, LeastRepeats, true);

    private void NoteChange(double reading)
    {
        _hasJumped = Math.Abs(reading - _last) > LeastJump * _meanStep;
        if (!double.IsNaN(_last) && !IsSuspect)
        {
            _changes = Math.Min(_changes + 1, 1000);
            var (weight, size) = (Math.Max(Weight, 1.0 / _changes), Math.Abs(reading - _last));
            _meanRepeats += (_repeats - _meanRepeats) * weight;
            _returnShare += ((reading == _beforeLast ? 1 : 0) - _returnShare) * weight;
            _meanStep += (size - _meanStep) * weight;
            _leastStep = Math.Min(_leastStep, size);
        }

        (_beforeLast, _last) = (_last, reading);
        (_repeats, StillFor, IsSuspect) = (0, 0, false);
    }
}
