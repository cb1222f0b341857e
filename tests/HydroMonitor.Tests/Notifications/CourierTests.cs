using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Notifications;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Notifications;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Notifications;

public sealed class CourierTests : IAsyncLifetime
{
    private const string Pager = "webhook pager";

    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly Outbox _outbox;
    private readonly Courier _courier;
    private TestWebhook _webhook = null!;
    private PlantDefinition _plant = null!;

    public CourierTests()
    {
        using var journal = new AlarmJournal(DataFolder.Open(_folder.Path));
        _outbox = new(DataFolder.Open(_folder.Path), journal);
        _courier = new(Pager, _outbox, () => _plant, _clock, NullLogger.Instance);
    }

    public async ValueTask InitializeAsync()
    {
        _webhook = await TestWebhook.StartAsync();
        _plant = PlantReader.Parse(TestService.QuietPlant + $"notifications: {{ recipients: {{ pager: {{ webhook: '{_webhook.Url}' }} }} }}");
    }

    [Fact]
    public async Task In_a_flood_the_sixth_notice_waits_and_goes_with_the_seventh()
    {
        for (var i = 0; i < 7; i++)
        {
            Queue();
            await Offer();
        }

        _clock.Advance(TimeSpan.FromMinutes(2));
        await Offer();

        Assert.Equal([1, 1, 1, 1, 1, 2], _webhook.Calls.Select(call => call.Body.Items("notifications").Length));
    }

    [Fact]
    public async Task Only_what_has_failed_for_a_week_is_dropped()
    {
        Queue(daysAgo: 8);
        Queue(daysAgo: 6);
        _webhook.Status = 500;
        var round = Offer();
        await Until(() => _courier.Problem is not null);

        _webhook.Status = 200;
        await Until(() => round.IsCompleted);

        Assert.Equal([2], _webhook.Accepted.Select(notice => notice.GetProperty("id").GetInt32()));
    }

    [Fact]
    public async Task Taking_a_dead_recipient_out_of_the_plant_file_ends_its_retries()
    {
        Queue();
        _webhook.Status = 500;
        var round = Offer();
        await Until(() => _courier.Problem is not null);

        _plant = _plant with { Notifications = NotificationSettings.None };
        await Until(() => round.IsCompleted);

        Assert.Equal((0, null), (_outbox.Backlogs().Count, _courier.Problem));
    }

    [Fact]
    public async Task A_disk_that_refuses_after_a_delivery_does_not_have_it_repeated()
    {
        Queue();
        using var disk = new SqliteConnection($"Data Source={_folder.PathOf("notifications.db")};Pooling=false");
        disk.Open();
        disk.Execute("CREATE TRIGGER refuse BEFORE DELETE ON notices BEGIN SELECT RAISE(ABORT, 'disk is full'); END");
        var round = Offer();
        await Until(() => _courier.Problem is not null);

        disk.Execute("DROP TRIGGER refuse");
        await Until(() => round.IsCompleted);

        Assert.Equal((1, 0), (_webhook.Calls.Count, _outbox.Backlogs().Count));
    }

    public async ValueTask DisposeAsync()
    {
        await _webhook.DisposeAsync();
        _outbox.Dispose();
        _folder.Dispose();
    }

    private void Queue(int daysAgo = 0)
    {
        var (alarms, key) = (new AlarmManager(), new AlarmKey("paste-1", AlarmKind.Plugging, null));
        alarms.Report(new(key, Priority.High, new("Evidence.", "Action.")));
        _outbox.Add(new Notice(Pager, NoticeEvent.Raised, _clock.GetUtcNow().AddDays(-daysAgo), alarms.FindPresent(key)!));
    }

    private Task Offer()
    {
        _courier.Offer(_outbox.Backlogs().Single(), TestContext.Current.CancellationToken);
        return _courier.Round;
    }

    private Task Until(Func<bool> condition) => Eventually.True("the courier gets there", () =>
    {
        _clock.Advance(TimeSpan.FromSeconds(10));
        return condition();
    });
}
