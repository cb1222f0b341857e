using System.Text;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.TestSupport;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Tests.Local;

public sealed class AlarmJournalTests : IDisposable
{
    private static readonly DateTimeOffset Six = new(2026, 3, 1, 6, 0, 0, TimeSpan.Zero);
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, "PT101..PT102");
    private static readonly AlarmKey Leak = new("crew's; --", AlarmKind.Leak, null);

    private readonly TemporaryFolder _folder = new();
    private readonly AlarmManager _alarms = new();
    private readonly AlarmJournal _journal;

    public AlarmJournalTests()
    {
        _journal = new(DataFolder.Open(_folder.Path));
        _alarms.Advance(Six, TimeSpan.Zero);
    }

    [Fact]
    public void Another_run_finds_the_open_alarms_and_uses_no_id_twice()
    {
        Report(Plug);
        _alarms.Shelve(1, TimeSpan.FromHours(1), "shift", "Flushing.");
        Report(Leak);
        _alarms.Acknowledge(2, 1, "shift");
        _alarms.Clear(Leak);
        _journal.Append(_alarms.TakeEvents());

        using var reopened = new AlarmJournal(DataFolder.Open(_folder.Path));
        var restored = reopened.Restore();

        var plug = Assert.Single(restored.Open);
        Assert.Equal((AlarmState.Shelved, new Hold("shift", "Flushing.", Six, Six.AddHours(1), Priority.High)), (plug.State, plug.Hold));
        Assert.Equal([new("PT101", 31.5, "bar"), new("PT102", null, "bar")], plug.Inputs);
        restored.Report(new(Leak, Priority.High, new("", "")));
        Assert.Equal(3, restored.FindPresent(Leak)!.Id);
    }

    [Fact]
    public void A_journal_of_format_one_keeps_its_alarms_and_gains_the_indexes_by_kind()
    {
        Report(Plug);
        _journal.Append(_alarms.TakeEvents());
        using var file = new SqliteConnection($"Data Source={_folder.PathOf("alarms.db")};Pooling=False");
        file.Open();
        file.Execute("DROP INDEX events_by_kind; DROP INDEX events_by_line_and_kind; PRAGMA user_version = 1");

        using var reopened = new AlarmJournal(DataFolder.Open(_folder.Path));

        Assert.Equal(Plug, Assert.Single(reopened.Restore().Open).Key);
        Assert.Equal(
            ["events_by_kind", "events_by_line_and_kind"],
            file.Query("SELECT name FROM sqlite_schema WHERE name LIKE '%kind' ORDER BY name", row => row.GetString(0)));
    }

    [Fact]
    public void A_comment_on_a_past_occurrence_does_not_reopen_it()
    {
        Report(Plug);
        var past = _alarms.Acknowledge(1, 1, "shift");
        _alarms.Clear(Plug);
        _alarms.Comment(past, "fitter", "It was a glove.");
        _journal.Append(_alarms.TakeEvents());

        Assert.Empty(_journal.Restore().Open);
        Assert.Equal(("fitter", "It was a glove."), (_journal.ReadAlarm(1)[^1].Event.User, _journal.ReadAlarm(1)[^1].Event.Reason));
    }

    [Fact]
    public void A_search_narrows_by_line_kind_time_and_page()
    {
        Report(Plug);
        Report(Leak);
        _alarms.Advance(Six.AddHours(1), TimeSpan.FromHours(1));
        _alarms.Clear(Plug);
        _journal.Append(_alarms.TakeEvents());

        Assert.Equal([3, 2, 1], Found(new()));
        Assert.Equal([2], Found(new() { Line = Leak.Line }));
        Assert.Equal([3, 1], Found(new() { Kind = AlarmKind.Plugging }));
        Assert.Equal([3], Found(new() { From = Six.AddHours(1) }));
        Assert.Equal([2, 1], Found(new() { To = Six.AddHours(1) }));
        Assert.Equal([2], Found(new() { Before = 3, Limit = 1 }));
    }

    [Fact]
    public void A_search_of_a_period_keeps_to_it_though_the_clock_was_set_back()
    {
        foreach (var hour in new[] { 1, 5, 0, 1 })
        {
            _alarms.Advance(Six.AddHours(hour), TimeSpan.Zero);
            Report(Plug with { Location = $"{_alarms.Open.Count}" });
        }

        _journal.Append(_alarms.TakeEvents());

        var period = new JournalQuery { From = Six.AddHours(1), To = Six.AddHours(2) };
        Assert.Equal([4, 1], Found(period));
        Assert.Equal([1], Found(period with { Before = 4 }));
        Assert.Empty(Found(period with { From = Six.AddHours(1.5) }));
    }

    // A reader that so much as passes over the spoiled years fails, so this needs no stopwatch.
    [Fact]
    public void No_reader_passes_over_years_that_it_was_not_asked_for()
    {
        const string Unwanted = "The years between.";
        RaiseMany(Six.AddYears(-9), "First.");
        RaiseMany(Six.AddYears(-5), Unwanted);
        RaiseMany(Six, "Last.");
        _journal.Dispose();
        SpoilPagesWith(Unwanted);

        using var aged = new AlarmJournal(DataFolder.Open(_folder.Path));

        Assert.Throws<SqliteException>(() => aged.Search(new() { Limit = 900 }));
        Assert.Equal(3, aged.ReadAlarm(1).Count);
        Assert.Equal(30, aged.ReadPeriod(Six.AddMinutes(90), Six.AddDays(1)).Count());
        Assert.Equal(30, aged.Search(new() { Line = Plug.Line, From = Six.AddMinutes(90), To = Six.AddDays(1) }).Count);
        Assert.Equal(30, aged.Search(new() { From = Six.AddMinutes(90) }).Count);
        Assert.Equal(30, aged.Search(new() { To = Six.AddYears(-9).AddMinutes(10) }).Count);
        Assert.Empty(aged.Search(new() { Kind = AlarmKind.Leak }));
        Assert.Empty(aged.Search(new() { Line = Plug.Line, Kind = AlarmKind.Leak }));
        Assert.Empty(aged.Search(new() { Line = Leak.Line, Kind = AlarmKind.Plugging }));
    }

    [Fact]
    public void A_period_gives_each_event_once_though_thousands_share_one_instant()
    {
        for (var i = 0; i < 2500; i++)
        {
            Report(Plug with { Line = $"line-{i}" });
        }

        _journal.Append(_alarms.TakeEvents());

        Assert.Equal(Enumerable.Range(1, 2500), _journal.ReadPeriod(Six, Six.AddSeconds(1)).Select(change => (int)change.Alarm.Id));
    }

    [Fact]
    public void The_first_stored_format_is_still_read_and_written()
    {
        var stored = """
            {"id":7,"key":{"line":"paste-1","kind":"flow-loss","location":"FT101"},"priority":"medium","peak_priority":"high","state":"shelved",
            "raised_at":"2026-03-01T06:00:00+00:00","cleared_at":"2026-03-01T06:05:00+00:00",
            "evidence":{"text":"Evidence.","action":"Action.","figures":{"time_to_limit_s":"Infinity"}},"inputs":[{"name":"PT101","value":31.5,"unit":"bar"}],
            "cause":{"kind":"source-lost","location":"plc"},"cause_id":6,"annunciation":2,"annunciated_at":"2026-03-01T06:01:00+00:00",
            "acknowledgement":{"user":"shift","time":"2026-03-01T06:02:00+00:00"},
            "hold":{"user":"fitter","reason":"Why.","since":"2026-03-01T06:03:00+00:00","until":"2026-03-01T07:03:00+00:00","priority":"medium"}}
            """.ReplaceLineEndings("");

        Assert.Equal(stored, StoredAlarm.Write(StoredAlarm.Read(stored)));
    }

    public void Dispose()
    {
        _journal.Dispose();
        _folder.Dispose();
    }

    private IEnumerable<long> Found(JournalQuery query) => _journal.Search(query).Select(entry => entry.Sequence);

    /// <summary>A hundred, one a minute, each of three events.</summary>
    private void RaiseMany(DateTimeOffset from, string evidence)
    {
        for (var minute = 0; minute < 100; minute++)
        {
            _alarms.Advance(from.AddMinutes(minute), TimeSpan.Zero);
            _alarms.Report(new(Plug, Priority.High, new(evidence, "Action.")));
            _alarms.Acknowledge(_alarms.FindPresent(Plug)!.Id, 1, "shift");
            _alarms.Clear(Plug);
        }

        _journal.Append(_alarms.TakeEvents());
    }

    private void SpoilPagesWith(string text)
    {
        // A page's first byte gives its type, and 13 is a table's leaf. Other pages may hold leftovers of rows that have moved.
        var (path, sought) = (_folder.PathOf("alarms.db"), Encoding.UTF8.GetBytes(text));
        var pages = File.ReadAllBytes(path).Chunk(4096).Select(page => page[0] == 13 && page.AsSpan().IndexOf(sought) >= 0 ? new byte[page.Length] : page);
        File.WriteAllBytes(path, [.. pages.SelectMany(page => page)]);
    }

    private void Report(AlarmKey key) =>
        _alarms.Report(new(key, Priority.High, new("Evidence.", "Action.")) { Inputs = [new("PT101", 31.5, "bar"), new("PT102", null, "bar")] });
}
