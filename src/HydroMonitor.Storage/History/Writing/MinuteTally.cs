using HydroMonitor.Storage.History.Upkeep;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Sums up a feed's minutes as their scans are written. Reading them back would cost the database more than half as much again.</summary>
internal sealed class MinuteTally(StoredLayout[] layouts)
{
    // One for each layout; empty unless every scan that the feed has had in its present minute has passed through here.
    private Rollup[] _open = [];

    /// <param name="storedUntil">The time of the feed's latest scan before these.</param>
    /// <returns>The minutes that these scans have ended, oldest first; none if a scan belongs to a minute that was not seen whole.</returns>
    public List<Rollup> Add(IEnumerable<EncodedScan> scans, DateTimeOffset? storedUntil)
    {
        var (ended, isUnbroken) = (new List<Rollup>(), true);
        foreach (var scan in scans)
        {
            var minute = scan.Time.Floor(Level.Minutes.Width);
            if (storedUntil is null || storedUntil < minute)
            {
                ended.AddRange(_open);
                _open = Array.ConvertAll(layouts, stored => new Rollup(stored.LineId, stored.Id, minute, stored.Layout.CountValues()));
                storedUntil = scan.Time;
            }
            else if (_open is not [var open, ..] || open.Time != minute)
            {
                (_open, isUnbroken) = ([], false);
            }

            for (var i = 0; i < _open.Length; i++)
            {
                var row = new ScanRow(scan.Time, layouts[i], scan.Data);
                _open[i].AddScan(row.Tags, row.Signals, row.Qualities);
            }
        }

        return isUnbroken ? ended : [];
    }
}
