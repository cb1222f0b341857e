namespace HydroMonitor.Simulator.Process;

/// <summary>Carries what is fed into a line along it, as a plug that does not mix. Distances are in metres from the pump.</summary>
/// <remarks>
/// It keeps the running total of all that was ever fed, at evenly spaced marks that travel with the flow.
/// The mean over any stretch is then the difference of two totals, however long the stretch.
/// </remarks>
internal sealed class Contents
{
    private const int Cells = 128;
    private const int Marks = Cells + 2;

    private readonly Batch[] _marks = new Batch[Marks];
    private readonly double _spacing;
    private Batch _total;
    private int _newest;
    private double _newestAt;

    public Contents(double length, Batch filling)
    {
        _spacing = length / Cells;
        for (var age = 0; age < Marks; age++)
        {
            Mark(age) = filling * (-age * _spacing);
        }
    }

    public void Push(Batch feed, double distance)
    {
        _total += feed * distance;
        _newestAt += distance;
        while (_newestAt >= _spacing)
        {
            _newestAt -= _spacing;
            _newest = (_newest + Marks - 1) % Marks;
            Mark(0) = _total - (feed * _newestAt);
        }
    }

    public Batch Mean(double from, double to)
    {
        var mean = (TotalAt(from) - TotalAt(to)) * (1 / (to - from));
        return mean with { Water = Math.Clamp(mean.Water, 0, 1) };
    }

    /// <summary>Takes the whole line a <paramref name="share"/> of the way to a temperature.</summary>
    public void Cool(double ambient, double share)
    {
        for (var age = 0; age < Marks; age++)
        {
            var atAmbient = _total.Temperature - (ambient * (_newestAt + (age * _spacing)));
            Mark(age) = Mark(age) with { Temperature = double.Lerp(Mark(age).Temperature, atAmbient, share) };
        }
    }

    private Batch TotalAt(double distance)
    {
        if (distance < _newestAt)
        {
            return _total + ((Mark(0) - _total) * (distance / _newestAt));
        }

        var cells = (distance - _newestAt) / _spacing;
        var age = (int)cells;
        return Mark(age) + ((Mark(age + 1) - Mark(age)) * (cells - age));
    }

    private ref Batch Mark(int age) => ref _marks[(_newest + age) % Marks];
}
