using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Profile;

/// <summary>Splits each section's excess loss into what the medium brought with it and what belongs to the pipe.</summary>
/// <remarks>A batch enters at the pump and moves on, so it shows in each section in turn. A plug stays where it is.</remarks>
internal sealed class LossAttribution(RouteModel model, Contents contents, Feed feed)
{
    // One batch does not raise every section by quite the same fraction.
    private const double Slack = 1.3;

    // With no density reading, a rise in the first section waits for the second to confirm or refute it, unless it is this large.
    private const double MostPresumed = 0.5;

    private readonly bool _carriesBatches = contents.Travels && model.Medium is ViscousMedium;
    private readonly bool _isDensityUnmodelled = model.Medium is ViscousMedium { FollowsConcentration: false };
    private readonly History[] _histories = [.. Enumerable.Range(0, model.Spans).Select(_ => new History())];

    /// <summary>The greatest growth of friction that the medium is known to cause anywhere; NaN while nothing can be judged.</summary>
    public double Stiffening { get; private set; } = double.NaN;

    /// <summary>The last section that the stiffer medium has reached.</summary>
    public Section Front { get; private set; }

    /// <summary>The part of a section's <see cref="Section.Ratio"/> that belongs to the pipe.</summary>
    public double LocalRatio(in Section section) => section.Ratio - (_histories[section.From].Carried * section.Expected / section.Scale);

    /// <summary>For a plug that an earlier run found: it is not to be taken for a batch that has just come in.</summary>
    public void AssumeLocal(int span) => _histories[span].Stuck = double.PositiveInfinity;

    /// <summary>For a batch that an earlier run found: it may be anywhere in the line by now.</summary>
    public void AssumeBatch(double growth) => Array.ForEach(_histories, history => history.Batches.Advance(growth, Contents.Cells, Contents.Cells));

    public void Update(ReadOnlySpan<Section> sections)
    {
        Stiffening = sections.IsEmpty ? double.NaN : 0;
        var common = CommonGrowth(sections);
        for (var i = 0; i < sections.Length; i++)
        {
            ref readonly var section = ref sections[i];
            var history = _histories[section.From];
            var hasWitnessBehind = i + 1 < sections.Length && sections[i + 1].IsWitness;
            var growth = Math.Max(0, section.Growth);
            var known = _carriesBatches ? Math.Max(common, Batch(sections, i, hasWitnessBehind, growth)) : common;
            var awaitsNext = _carriesBatches && i == 0 && hasWitnessBehind && double.IsNaN(feed.Density);
            var presumed = awaitsNext ? Math.Min(growth - history.Stuck, MostPresumed) : 0;
            history.Carried = Math.Max(known, presumed);

            // A plug further down raises both of this section's gauges, and unequal gains make that look like growth here.
            var proven = Math.Min(known, growth - (section.GaugeError * section.Scale / Math.Abs(section.Expected)));
            history.Passing = Math.Max(proven, presumed);
            if (section.IsWitness && proven > 0 && proven >= Stiffening / 2)
            {
                (Stiffening, Front) = (Math.Max(Stiffening, proven), section);
            }

            if (_carriesBatches && contents.Advanced > 0)
            {
                Remember(history, growth, section.Volume + (i + 1 < sections.Length ? sections[i + 1].Volume : 0));
            }
        }
    }

    private static double CommonGrowth(ReadOnlySpan<Section> sections)
    {
        var (least, witnesses) = (double.PositiveInfinity, 0);
        foreach (ref readonly var section in sections)
        {
            if (section.IsWitness)
            {
                (least, witnesses) = (Math.Min(least, section.Growth), witnesses + 1);
            }
        }

        return witnesses >= 2 ? Math.Max(0, least) : 0;
    }

    private double Batch(ReadOnlySpan<Section> sections, int i, bool hasWitnessBehind, double growth)
    {
        ref readonly var section = ref sections[i];
        var (history, seenBehind) = (_histories[section.From], 0.0);
        if (hasWitnessBehind)
        {
            // What has stood here while the next section filled, and never showed there, is not moving. It stays so until it goes.
            ref readonly var behind = ref sections[i + 1];
            var after = _histories[behind.From];
            var reach = Slack * Dilution(behind, section);
            history.Stuck = Math.Max(history.Stuck, history.Growths.Least - (reach * Math.Max(behind.Growth, after.Growths.Greatest)));
            seenBehind = i == 0 ? reach * (behind.Growth - after.Stuck) : 0;
        }

        // Nor is what was here, unexplained, before the batch came.
        history.Stuck = Math.Min(Math.Max(history.Stuck, history.Remainders.Least), growth);
        var seenAhead = i == 0 ? 0 : Slack * Dilution(sections[i - 1], section) * _histories[sections[i - 1].From].PeakCarried;
        return Math.Clamp(Math.Max(Heaviness(section), Math.Max(seenAhead, seenBehind)), 0, growth - history.Stuck);
    }

    /// <summary>A short batch raises a long section by less than a short one.</summary>
    private static double Dilution(in Section seenIn, in Section section) =>
        Math.Clamp(seenIn.Volume / section.Volume, 1, 2) is not double.NaN and var factor ? factor : 1;

    private double Heaviness(in Section section)
    {
        var heaviness = 0.0;
        for (var span = section.From; span < section.To && section.Volume > 0; span++)
        {
            heaviness += model.StretchOf(span).Heaviness * model.StretchOf(span).Volume / section.Volume;
        }

        // Where the model follows density, only its error is left to explain.
        return _isDensityUnmodelled ? heaviness : heaviness / 4;
    }

    private void Remember(History history, double growth, double volume)
    {
        var length = contents.CellsIn(volume);
        history.Growths.Advance(growth, contents.Advanced, length);
        history.Remainders.Advance(growth - history.Carried, contents.Advanced, length);
        history.Batches.Advance(history.Passing, contents.Advanced, length);
    }

    private sealed class History
    {
        public VolumeWindow Growths { get; } = new();

        public VolumeWindow Remainders { get; } = new();

        public VolumeWindow Batches { get; } = new();

        /// <summary>The growth that the medium accounts for.</summary>
        public double Carried { get; set; }

        /// <summary>The growth that has been shown not to travel.</summary>
        public double Stuck { get; set; }

        /// <summary>The part of <see cref="Carried"/> that is no gauge's error, and so will reach the next section.</summary>
        public double Passing { get; set; }

        public double PeakCarried => Math.Max(Passing, Batches.Greatest);
    }
}
