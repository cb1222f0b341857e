namespace HydroMonitor.Monitoring.Profile;

/// <summary>Finds the tap whose two sections move equally and oppositely, which no change in the pipe can do, and leaves it out.</summary>
internal sealed class TapCheck(PressureProfile profile)
{
    /// <summary>A tap is passed over from here, well before its error could look like a plug.</summary>
    private const double Suspect = 0.06;
    private const double Mended = 0.04;
    private const double LeastSymmetry = 0.5;

    // Two gauges that are each good to 10 % may disagree by this share of a rise that both see.
    private const double GainError = 0.2;

    // A leak lowers the loss behind it, and from this size could frame an honest tap, whatever size raises the line's leak alarm.
    private const double FramingLeak = Suspect / 2;

    private readonly Section[] _sections = new Section[profile.Model.Spans];
    private readonly double[] _growths = new double[profile.Model.Spans];
    private readonly TapError[] _errors = new TapError[profile.Model.Points.Length];
    private readonly bool[] _isSuspect = new bool[profile.Model.Points.Length];
    private int _count;

    /// <summary>Between the points that can be believed, in the direction of flow; empty while nothing can be judged.</summary>
    public ReadOnlySpan<Section> Sections => _sections.AsSpan(0, _count);

    /// <summary>NaN where the tap cannot be checked now.</summary>
    public TapError ErrorOf(int point) => _errors[point];

    public bool IsSuspect(int point) => _isSuspect[point];

    /// <summary>Only a tap with a point on either side can be found wrong, or right again.</summary>
    public bool CanCheck(int point) => point > 0 && point < _isSuspect.Length - 1;

    public void Distrust(int point) => _isSuspect[point] = true;

    /// <param name="imbalance">The share of the inflow that does not arrive.</param>
    public void Update(double? imbalance)
    {
        for (var point = 0; point < _errors.Length; point++)
        {
            _errors[point] = new(double.NaN, double.NaN, 0);
        }

        _count = 0;
        if (double.IsNaN(profile.LineExpected))
        {
            return;
        }

        Divide(skipSuspects: false);
        var common = CommonGrowth();
        for (var i = 1; i < _count && !(imbalance > FramingLeak); i++)
        {
            Check(_sections[i].From, _sections[i - 1], _sections[i], common);
        }

        // A suspect that has lost a neighbour cannot be checked, and stays suspect.
        if (_isSuspect.Contains(true))
        {
            Divide(skipSuspects: true);
        }
    }

    private void Divide(bool skipSuspects)
    {
        _count = 0;
        var from = -1;
        for (var point = 0; point < _errors.Length; point++)
        {
            if (double.IsNaN(profile.Residual(point)) || (skipSuspects && _isSuspect[point]))
            {
                continue;
            }

            if (from >= 0)
            {
                _sections[_count++] = profile.Between(from, point);
            }

            from = point;
        }
    }

    /// <summary>The median growth; of two middle ones, the nearer to none.</summary>
    private double CommonGrowth()
    {
        if (_count < 3)
        {
            return 0;
        }

        // There are few, so each is put in its place as it comes.
        for (var i = 0; i < _count; i++)
        {
            var place = i;
            for (; place > 0 && _growths[place - 1] > _sections[i].Growth; place--)
            {
                _growths[place] = _growths[place - 1];
            }

            _growths[place] = _sections[i].Growth;
        }

        return Math.Max(_growths[(_count - 1) / 2], Math.Min(0, _growths[_count / 2]));
    }

    private void Check(int point, in Section before, in Section after, double common)
    {
        var (ahead, behind) = (before.Excess - (common * before.Expected), after.Excess - (common * after.Expected));
        var (fall, rise) = (-Math.Min(ahead, behind), Math.Max(ahead, behind));
        var scale = Math.Min(before.Scale, after.Scale);
        var noise = Math.Max(before.Noise * before.Scale, after.Noise * after.Scale);

        // A thick batch half-way down also leaves one section above the median and one below, but none below its own baseline.
        var realFall = -Math.Min(before.Excess, after.Excess);
        var isOpposite = Math.Min(fall, rise) >= Math.Max(LeastSymmetry * Math.Max(fall, rise), 3 * noise) && realFall >= LeastSymmetry * fall;

        // Once a tap is suspect, a plug or a batch may spoil the symmetry; the section that fell still shows the error.
        var size = isOpposite ? Math.Min(fall, rise) : _isSuspect[point] && rise > 0 ? Math.Clamp(fall, 0, 2 * rise) : 0;
        _errors[point] = new(behind > ahead ? size : -size, size / scale, GainError * Math.Abs(profile.Residual(after.To)) / scale);
        _isSuspect[point] = size / scale >= (_isSuspect[point] ? Mended : Suspect);
    }
}

/// <param name="Pressure">By how much it reads high, in Pa.</param>
/// <param name="Share">Its size, as a fraction of the smaller neighbouring section's loss.</param>
/// <param name="Allowance">How much of that share a change of pressure further down could explain.</param>
internal readonly record struct TapError(double Pressure, double Share, double Allowance);
