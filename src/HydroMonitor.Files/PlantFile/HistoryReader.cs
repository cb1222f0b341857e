using System.Globalization;
using System.Text.RegularExpressions;
using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>history:</c>.</summary>
internal static partial class HistoryReader
{
    private static readonly Bounds AtLeastADay = new(86_400, double.PositiveInfinity);

    public static HistorySettings Read(Entry entry) => entry.Section() is { } history
        ? new(ReadSize(history["spool_limit"]) ?? HistorySettings.Default.SpoolLimit, ReadRetention(history["retention"]))
        : HistorySettings.Default;

    private static RetentionSettings ReadRetention(Entry entry)
    {
        if (entry.Section() is not { } section)
        {
            return new();
        }

        var (samples, minutes, hours) = (section["samples"], section["minutes"], section["hours"]);
        var keep = new RetentionSettings(
            samples.Duration(AtLeastADay),
            minutes.Duration(AtLeastADay),
            hours.Duration(AtLeastADay),
            section["alarms"].Duration(AtLeastADay));
        CheckOutlasts(minutes, keep.Minutes, samples, keep.Samples);
        CheckOutlasts(hours, keep.Hours, minutes, keep.Minutes);
        return keep;
    }

    private static void CheckOutlasts(Entry coarse, TimeSpan? coarseAge, Entry fine, TimeSpan? fineAge)
    {
        if (coarseAge is not null && (!fine.IsGiven || fineAge > coarseAge))
        {
            var forEver = fine.IsGiven ? "" : ", which are kept for ever";
            coarse.Reject($"must be no shorter than '{fine.Key}'{forEver}: long ranges are drawn from it.");
        }
    }

    private static long? ReadSize(Entry entry)
    {
        if (entry.Text() is not { } text)
        {
            return null;
        }

        var match = Size().Match(text);
        var prefix = "KMGT".IndexOf(match.Groups[2].Value, StringComparison.OrdinalIgnoreCase);
        var unit = Math.Pow(match.Groups[3].Length > 0 ? 1024 : 1000, prefix + 1);
        var bytes = match.Success ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * unit : 0;
        if (bytes is >= 1e5 and <= 1e14)
        {
            return (long)bytes;
        }

        entry.Reject("must be a size from 100 kB to 100 TB, such as 500 MB or 2 GiB.");
        return null;
    }

    [GeneratedRegex(@"^([0-9]+(?:\.[0-9]+)?) *([kKMGT])(i?)B$")]
    private static partial Regex Size();
}
