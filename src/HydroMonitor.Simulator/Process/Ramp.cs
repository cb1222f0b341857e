namespace HydroMonitor.Simulator.Process;

/// <summary>A quantity that a person or a fault moves: at once, or steadily over a time.</summary>
internal sealed class Ramp(Timeline time, double initial = 0)
{
    private (double From, double To, TimeSpan Start, TimeSpan Length) _move = (initial, initial, default, default);

    public double Value => time.Now >= _move.Start + _move.Length
        ? _move.To
        : double.Lerp(_move.From, _move.To, (time.Now - _move.Start) / _move.Length);

    public void MoveTo(double target, TimeSpan over = default) => _move = (Value, target, time.Now, over);
}
