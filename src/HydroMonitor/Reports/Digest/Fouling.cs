using MathNet.Numerics.Statistics;

namespace HydroMonitor.Reports.Digest;

/// <summary>How a part's resistance is growing, as a fraction of its healthy value.</summary>
/// <param name="Excess">Now, by the fitted line.</param>
/// <param name="IsGrowing">The growth stands clear of the scatter.</param>
internal sealed record Fouling(double Excess, double PerDay, TimeSpan Over, bool IsGrowing)
{
    public const int FewestHours = 5;

    // A fall this large within an hour is a cleaning, and what came before says nothing of the part as it is now.
    private const double Cleaning = 0.05;
    private const double SlowestPerDay = 0.001;

    /// <summary>A Theil–Sen line, which a stiff batch or a restart does not tilt. Null with too few points.</summary>
    /// <param name="hours">Hourly means of measured over healthy, oldest first.</param>
    public static Fouling? Of(IReadOnlyList<(DateTimeOffset Time, double Ratio)> hours)
    {
        var cleaned = Enumerable.Range(0, hours.Count).LastOrDefault(at => at > 0 && FallsForGood(hours, at));
        var points = hours.Skip(cleaned).Select(hour => (Day: (hour.Time - hours[^1].Time).TotalDays, hour.Ratio)).ToList();
        if (points.Count < FewestHours)
        {
            return null;
        }

        var slope = points.SelectMany((_, index) => points.Take(index), (later, earlier) =>
            (later.Ratio - earlier.Ratio) / (later.Day - earlier.Day)).Median();
        var level = points.Select(point => point.Ratio - (slope * point.Day)).Median();
        var scatter = points.Select(point => Math.Abs(point.Ratio - level - (slope * point.Day))).Median();
        var days = -points[0].Day;
        return new(level - 1, slope, TimeSpan.FromDays(days), slope >= SlowestPerDay && slope * days > 4 * scatter);
    }

    // The end of a passing bump is no cleaning.
    private static bool FallsForGood(IReadOnlyList<(DateTimeOffset Time, double Ratio)> hours, int at) =>
        hours[at - 1].Ratio - hours[at].Ratio > Cleaning
        && hours.Take(at).TakeLast(FewestHours).Select(hour => hour.Ratio).Median() - hours[at].Ratio > Cleaning;
}
