using System.Globalization;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Files.Recordings;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.Recordings;

/// <summary>A small line, its true readings, and the means to save them in some way and see what is read back.</summary>
public abstract class RecordingTest : IDisposable
{
    private protected const string Header = "time,FT101,XS101,PT101,PT102";
    private protected static readonly string[] TagNames = ["FT101", "XS101", "PT101", "PT102"];
    private protected static readonly DateTime Start = new(2026, 3, 17, 12, 59, 0, DateTimeKind.Utc);

    private readonly TemporaryFolder _folder = new();
    private int _files;

    private protected string PlantText { get; set; } = """
        scan: 5 s
        tags:
          FT101: { unit: m3/h }
          XS101: { }
          PT101: { unit: bar }
          PT102: { unit: kPa }
        media:
          paste: { model: learned }
        lines:
          one: { medium: paste, flow: FT101, pump: { running: XS101 }, route: [{ tap: PT101 }, { tap: PT102 }] }

        """;

    private protected PlantDefinition Plant => PlantReader.Parse(PlantText);

    private protected RecordingOptions Options { get; set; } = new();

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A scan every 5 s, in which no analogue value follows itself.</summary>
    private protected static Row[] Truth(int count = 40, DateTime? from = null) =>
    [
        .. Enumerable.Range(0, count).Select(i => new Row(
            (from ?? Start).AddSeconds(5 * i),
                [(6000 + (i * 37 % 101)) / 100.0, 1, (28_000 + (i * 53 % 997)) / 1000.0, (21_000 + (i * 71 % 499)) / 10.0])),
    ];

    private protected static string Csv(IEnumerable<Row> rows, Func<DateTime, string>? time = null, string header = Header) =>
        Lines([header, .. rows.Select(row => $"{time?.Invoke(row.Time) ?? $"{row.Time:s}Z"},{string.Join(',', row.Values.Select(Cell))}")]);

    private protected static string Cell(double value) => double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);

    private protected static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private protected string Save(string text) => Save(System.Text.Encoding.UTF8.GetBytes(text));

    private protected string Save(byte[] bytes)
    {
        var path = _folder.PathOf($"export-{++_files}.csv");
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private protected Outcome Read(params string[] paths)
    {
        using var recording = Recording.Read(Plant, paths, Options);
        var scans = recording.Scans().Select(scan => (scan.Time.UtcDateTime, scan.Readings.ToArray())).ToList();
        return new(scans, recording.Files[0], string.Join('\n', recording.Remarks), [.. recording.Plant.Lines.Select(line => line.Name)]);
    }

    private protected Outcome AssertReadsAs(IEnumerable<Row> truth, params string[] paths)
    {
        var outcome = Read(paths);
        Assert.Equal(truth.Select(row => $"{row}"), outcome.Rows.Select(row => $"{row}"));
        return outcome;
    }

    private protected void AssertRefused(string path, params string[] phrases)
    {
        var message = Assert.Throws<BadInputException>(() => Read(path)).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    /// <param name="Values">NaN where a tag is bad or missing.</param>
    private protected sealed record Row(DateTime Time, double[] Values)
    {
        public Row With(int tag, double value) => this with { Values = [.. Values.Select((old, index) => index == tag ? value : old)] };

        public override string ToString() => $"{Time:yyyy-MM-dd HH:mm:ss.fff} {string.Join(' ', Values.Select(value => $"{value:G12}"))}";
    }

    private protected sealed record Outcome(
        List<(DateTime Time, Reading[] Readings)> Scans, FileReport Report, string Remarks, string[] Lines)
    {
        public IEnumerable<Row> Rows =>
            Scans.Select(scan =>
                new Row(scan.Time, [.. scan.Readings.Select(reading => reading.Quality == Quality.Bad ? double.NaN : reading.Value)]));

        public (long Read, long Skipped, long Bad) Counts => (Report.RowsRead, Report.RowsSkipped, Report.RowsBad);
    }
}
