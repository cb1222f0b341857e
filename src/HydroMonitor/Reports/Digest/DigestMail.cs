using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using MimeKit;

namespace HydroMonitor.Reports.Digest;

/// <summary>The daily mail to maintenance: the parts that are fouling fastest.</summary>
internal sealed class DigestMail(string site, DateOnly day, IReadOnlyList<SurveyedPart> parts)
{
    private const int MostListed = 20;

    private readonly List<SurveyedPart> _growing =
        [.. parts.Where(part => part.Fouling is { IsGrowing: true }).OrderByDescending(part => part.Fouling!.PerDay)];

    public string Subject => $"{site}: maintenance digest for {day:yyyy-MM-dd}, {Verdict}";

    private string Verdict => _growing.Count > 0 ? $"{Printable.Count(_growing.Count, "part")} fouling"
        : parts.Any(part => part.Fouling is not null) ? "no fouling seen"
        : "nothing could be judged";

    public MimeEntity Body()
    {
        var listed = _growing.Take(MostListed).Select(part => RowOf(part, part.Fouling!)).ToList();
        var text = listed.Select(row =>
            $"{row.Line}, {row.Part}: {row.Growth} a day over {row.Over}; now {row.Now} against healthy, {row.InAWeek} in a week.");
        var table = ReportPage.Table(
            ["Line", "Part", "Growth a day", "Now", "In a week", "Judged over"],
            listed.Select(row => ReportPage.Row(row.Line, row.Part, row.Growth, row.Now, row.InAWeek, row.Over)));
        return new BodyBuilder
        {
            TextBody = string.Join("\n\n", [Subject, .. text, .. Notes()]) + "\n",
            HtmlBody = ReportPage.Of(
                $"Maintenance digest: {site}",
                $"{day:yyyy-MM-dd}: {Verdict}.",
                $"{(listed.Count > 0 ? table : Html.Empty)}{Notes().Select(note => Html.Of($"<p>{note}</p>"))}"),
        }.ToMessageBody();
    }

    private static Row RowOf(SurveyedPart part, Fouling fouling) => new(
        part.Line,
        part.Name,
        Growth: Signed(fouling.PerDay),
        Now: Signed(fouling.Excess),
        InAWeek: Signed(fouling.Excess + (7 * fouling.PerDay)),
        Over: Figure.Duration(fouling.Over.TotalSeconds));

    private static string Signed(double fraction) => $"{fraction * 100:+0.0;-0.0;0.0} %";

    private IEnumerable<string> Notes()
    {
        if (_growing.Count > MostListed)
        {
            yield return $"{Printable.Count(_growing.Count - MostListed, "more part")} fouling more slowly.";
        }

        if (parts.Where(part => part.Fouling is null).Select(part => $"{part.Line} {part.Name}").ToList() is { Count: > 0 } unjudged)
        {
            yield return $"Not judged, with under {Fouling.FewestHours} hours of running on record since learning or cleaning: " +
                $"{Printable.List(unjudged)}.";
        }

        yield return $"Figures are each part's resistance against its baseline, over up to {FoulingSurvey.Period.Days} days; " +
            "a segment's is also set against the line's other segments. The forecast assumes the same pace.";
    }

    private sealed record Row(string Line, string Part, string Growth, string Now, string InAWeek, string Over);
}
