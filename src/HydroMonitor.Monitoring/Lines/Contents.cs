using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>Carries what was measured at the inlet down the line with the flow, in cells of equal volume.</summary>
internal sealed class Contents
{
    public const int Cells = 48;

    // The steepest that a paste stiffens: its stresses double when it is this much denser.
    private const double SteepestDoubling = 0.015;
    private const double LeastFront = 0.005;

    // What was in the line before the watch began is taken to be like these first cells, whose mean is less noisy than one reading.
    private const int GuessingCells = 6;

    private readonly Stretch[] _stretches;
    private readonly Feed _feed;
    private readonly bool _needsDensity;
    private readonly bool _needsSolidsRate;
    private readonly bool _isViscous;
    private readonly Cell[] _cells;
    private Cell _entering = new(float.NaN, float.NaN, float.NaN, 0, 0);
    private (double Density, int Count) _sum;
    private double _filled;
    private double _lastFlow;
    private double _unmetered;
    private bool _isPrimed;
    private int _measuredCells;

    public Contents(LineDefinition line, Stretch[] stretches, Feed feed)
    {
        (_stretches, _feed) = (stretches, feed);
        Volume = stretches.Sum(stretch => stretch.Volume);
        Area = line.Medium.Model is PneumaticMedium ? null : stretches.Max(stretch => stretch.WidestPipe?.Area);
        Travels = Volume > 0 && feed.HasFlowmeter && line.Medium.Model is LiquidMedium;
        _needsDensity = line.Medium.Model is SettlingMedium && feed.HasDensity;
        _needsSolidsRate = line.Medium.Model is PneumaticMedium && line.SolidsRate is not null;
        _isViscous = line.Medium.Model is ViscousMedium;
        _cells = new Cell[Travels ? Cells : 0];
    }

    /// <summary>In m³.</summary>
    public double Volume { get; }

    /// <summary>Of the widest pipe, in m²; null where there is none, or the medium expands along it.</summary>
    public double? Area { get; }

    /// <summary>False where the whole line is taken to hold what enters it: air passes in seconds, and an unmeasured flow cannot be followed.</summary>
    public bool Travels { get; }

    /// <summary>By how many cells the contents moved at this scan.</summary>
    public int Advanced { get; private set; }

    public bool HoldsWater { get; private set; }

    /// <summary>The loss of a load cannot be told while some of it passed a dead density meter or weigher.</summary>
    public bool IsKnown { get; private set; }

    /// <summary>Some of it entered before the watch began, and is only taken to be like what followed.</summary>
    public bool IsPartlyGuessed => Travels && _measuredCells < Cells;

    public int CellsIn(double volume) => (int)Math.Min(Cells, Math.Ceiling(volume / Volume * Cells));

    public void Update(double step, Operation operation, Baseline? baseline)
    {
        Advanced = 0;
        if (!Travels)
        {
            FillEvenly();
        }
        else if (!_isPrimed)
        {
            Prime(operation.IsMoving, baseline);
        }
        else if (operation.IsStanding)
        {
            (_lastFlow, _unmetered) = (0, 0);
        }
        else if (double.IsNaN(_feed.Flow))
        {
            // The line is taken to run on as it did, and on what is found entering it when the flow is known again.
            _unmetered += _lastFlow * step;
        }
        else if (operation.IsMoving && _feed.Flow > 0)
        {
            Advance((_feed.Flow * step) + _unmetered, baseline);
            (_lastFlow, _unmetered) = (_feed.Flow, 0);
        }
    }

    /// <summary>After a gap, nobody knows what the line holds.</summary>
    public void Forget() => _isPrimed = IsKnown = false;

    private void FillEvenly()
    {
        foreach (var stretch in _stretches)
        {
            (stretch.Contents, stretch.Water) = (_feed.Conditions, _feed.IsWater ? 1 : 0);
        }

        (HoldsWater, IsKnown) = (_feed.IsWater, !(_needsSolidsRate && double.IsNaN(_feed.SolidsRate)));
    }

    private void Prime(bool isMoving, Baseline? baseline)
    {
        if (!double.IsNaN(_feed.Flow))
        {
            Array.Fill(_cells, Enter(_feed.Density, baseline));
            (_isPrimed, _measuredCells, _unmetered, _sum) = (true, 0, 0, default);

            // A flush may only just have begun, and to take it as done would promise a restart that the pump cannot make.
            if (_feed.IsWater && isMoving && _isViscous && baseline is not null)
            {
                Array.Fill(_cells, _entering with { Density = (float)(baseline.Density?.Mean ?? double.NaN), Water = 0 });
                _measuredCells = GuessingCells;
            }

            Summarise();
        }
    }

    private void Advance(double volume, Baseline? baseline)
    {
        _sum = _unmetered > Volume / Cells ? default : _sum;
        _sum = (_sum.Density + _feed.Density, _sum.Count + 1);
        _filled += volume / Volume * Cells;
        if (_filled < 1)
        {
            if (_measuredCells == 0)
            {
                GuessUnmeasured(like: Enter(_sum.Density / _sum.Count, baseline));
                Summarise();
            }

            return;
        }

        Advanced = (int)Math.Min(_filled, Cells);
        _filled %= 1;
        Array.Copy(_cells, 0, _cells, Advanced, Cells - Advanced);
        Array.Fill(_cells, Enter(_sum.Density / _sum.Count, baseline), 0, Advanced);
        _sum = default;
        var isGuessing = _measuredCells < GuessingCells;
        _measuredCells = Math.Min(Cells, _measuredCells + Advanced);
        if (isGuessing)
        {
            GuessUnmeasured(like: Mean(0, _measuredCells));
        }

        Summarise();
    }

    // Whether that part holds water was settled when the watch began.
    private void GuessUnmeasured(Cell like) => _cells.AsSpan(_measuredCells).Fill(like with { Water = _cells[^1].Water });

    private Cell Enter(double density, Baseline? baseline)
    {
        static float Held(double value, float last) => double.IsNaN(value) ? last : (float)value;

        density = _needsDensity ? density : Held(density, _entering.Density);
        var excess = baseline?.Density is { } learned && density - learned.Mean > Math.Max(LeastFront * learned.Mean, 3 * learned.Deviation)
            ? (density / learned.Mean) - 1
            : 0;
        return _entering = new(
            (float)density,
            Held(_feed.Temperature, _entering.Temperature),
            Held(_feed.Ph, _entering.Ph),
            _feed.IsWater ? 1 : 0,
            (float)(double.Exp2(Math.Min(excess / SteepestDoubling, 8)) - 1));
    }

    private void Summarise()
    {
        (HoldsWater, IsKnown) = (false, true);
        var from = 0.0;
        foreach (var stretch in _stretches)
        {
            var to = from + (stretch.Volume / Volume * Cells);
            var mean = Mean(from, to);
            stretch.Contents = new(0, ((double)mean.Density).OrNull(), ((double)mean.Temperature).OrNull(), ((double)mean.Ph).OrNull());
            (stretch.Water, stretch.Heaviness) = (mean.Water, mean.Heaviness);
            HoldsWater |= mean.Water > 0;
            IsKnown &= !(_needsDensity && float.IsNaN(mean.Density));
            from = to;
        }
    }

    private Cell Mean(double from, double to)
    {
        var first = Math.Min((int)from, Cells - 1);
        if (to - from < 1e-6)
        {
            return _cells[first];
        }

        Cell sum = default;
        for (var i = first; i < Math.Min(to, Cells); i++)
        {
            sum = sum.Plus(_cells[i], (float)((Math.Min(to, i + 1) - Math.Max(from, i)) / (to - from)));
        }

        return sum;
    }

    private readonly record struct Cell(float Density, float Temperature, float Ph, float Water, float Heaviness)
    {
        public Cell Plus(Cell other, float weight) => new(
            Density + (other.Density * weight),
            Temperature + (other.Temperature * weight),
            Ph + (other.Ph * weight),
            Water + (other.Water * weight),
            Heaviness + (other.Heaviness * weight));
    }
}
