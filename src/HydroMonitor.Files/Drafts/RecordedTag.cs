using System.Text.RegularExpressions;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Recordings.Layouts;
using HydroMonitor.Files.Recordings.Series;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Drafts;

/// <summary>A recording's track, with a guess at what it measures: from its unit, or else its ISA-5.1 letters or its words.</summary>
internal sealed partial class RecordedTag
{
    private static readonly (Dimension Dimension, string Letters, string Words)[] Hints =
    [
        (Dimension.Flow, "F", "flow|durchfluss|caudal|расход"),
        (Dimension.Pressure, "P", @"press|druck|давлен|^pre\d|[._]p$"),
        (Dimension.Density, "D", "dens|dichte|плотн"),
        (Dimension.Temperature, "T", "temp|темп"),
        (Dimension.RotationalSpeed, "S", "speed|drehzahl|rpm"),
        (Dimension.MassFlow, "W", "solids|feed ?rate"),
    ];

    public RecordedTag(string name, Track track, TagSeries series)
    {
        (Name, Track, Interval) = (name, track, new(series.Cadence.Intervals.Quantile(0.5)));
        var (count, sum, isBinary) = (0L, 0.0, true);
        for (var samples = series.Open(); samples.Next.Ticks < long.MaxValue; samples.Advance())
        {
            if (samples.Next is { Quality: not Quality.Bad, Value: var value })
            {
                (count, sum, isBinary) = (count + 1, sum + value, isBinary && value is 0 or 1);
            }
        }

        Mean = sum / count;
        var letters = Instrument().Match(name).Groups["letter"].Value.ToUpperInvariant();
        var hinted = Array.Find(Hints, hint =>
            letters.Length > 0 ? hint.Letters == letters : Regex.IsMatch(track.Name, hint.Words, RegexOptions.IgnoreCase));
        var written = track.Unit is null ? null : Units.FindInAnyCase(track.Unit);
        IsSwitch = isBinary && written is null && (hinted.Dimension == Dimension.None || Mean > 0);
        Unit = written ?? (IsSwitch ? Unit.None : Assume(hinted.Dimension, series.Peak, Mean));
        IsUnitAssumed = written is null && Unit != Unit.None;
    }

    public string Name { get; }

    public Track Track { get; }

    public Unit Unit { get; }

    public bool IsUnitAssumed { get; }

    public bool IsSwitch { get; }

    public double Mean { get; }

    public TimeSpan Interval { get; }

    public bool IsDifferential => Differential().IsMatch(Name);

    public bool IsPumpSwitch => IsSwitch && Running().IsMatch(Name) && Mean > 0;

    /// <summary>The hundreds of its loop number, which plants give to one area: 1 for PT102.</summary>
    public int? Area =>
        Instrument().Match(Name).Groups["loop"] is { Success: true } loop ? int.Parse(loop.ValueSpan, provider: null) / 100 : null;

    private static Unit Assume(Dimension dimension, double peak, double mean) => Units.Find(dimension switch
    {
        Dimension.Flow => "m3/h",

        // No vacuum is deeper than one bar.
        Dimension.Pressure => peak < 150 && mean > -1 ? "bar" : peak < 25_000 && mean > -100 ? "kPa" : "Pa",
        Dimension.Density => peak < 10 ? "t/m3" : "kg/m3",
        Dimension.Temperature => "degC",
        Dimension.RotationalSpeed => peak <= 110 ? "%" : "rpm",
        Dimension.MassFlow => "t/h",
        _ => "",
    }) ?? Unit.None;

    [GeneratedRegex(@"^(?<letter>[A-Z])(D?I?T|D?I|S|E)[-_]?(?<loop>[0-9]{1,6})[A-Z]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Instrument();

    [GeneratedRegex("^(PD|DP)|diff", RegexOptions.IgnoreCase)]
    private static partial Regex Differential();

    [GeneratedRegex("^[XY][SI]|run|pump|motor", RegexOptions.IgnoreCase)]
    private static partial Regex Running();
}
