using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Notifications;

/// <summary>The whole service, with a mail server and a webhook on loopback. Its retries and pauses run on a fast clock.</summary>
public sealed class DeliveryTests : IAsyncLifetime
{
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, "PT101..PT102");

    private readonly FakeTimeProvider _clock = new(TimeProvider.System.GetUtcNow());
    private readonly TestMailServer _mail = new();
    private TestWebhook _webhook = null!;
    private TestService _service = null!;

    public async ValueTask InitializeAsync()
    {
        _webhook = await TestWebhook.StartAsync();
        var plant = TestService.QuietPlant + $$"""
            time_zone: Asia/Tokyo
            notifications:
              console_url: https://hydro.example.com
              mail: { host: 127.0.0.1, port: {{_mail.Port}}, security: none, from: hydro@example.com }
              recipients:
                maintenance: { email: fitters@example.com }
                pager: { webhook: "{{_webhook.Url}}" }
              routes:
                - { to: maintenance, kinds: [plugging, instrument-fault] }
                - { to: pager, kinds: plugging }
                - { to: pager, kinds: system, min_priority: high }
            """;
        var plantClock = new FakeTimeProvider(new DateTimeOffset(_clock.GetUtcNow().UtcDateTime.Date.AddHours(6)));
        _service = await TestService.StartAsync(
            plant, settings => settings with { PlantClock = plantClock }, services => services.AddSingleton<TimeProvider>(_clock));
    }

    [Fact]
    public async Task An_alarm_reaches_the_mailbox_and_the_webhook_with_its_evidence_and_action()
    {
        _service.Report(Plug);
        await Until("both have it", () => !_mail.Mails.IsEmpty && _webhook.Accepted.Length > 0);

        var (to, _, mail) = _mail.Mails.Single();
        Assert.Equal(("fitters@example.com", "[Paste backfill] High: Plugging on paste-1 (PT101..PT102)"), (to, mail.Subject));
        Assert.All(
            ["The loss is 40 % above normal.", "What to do: Flush the line.", "15:00:00 Asia/Tokyo", "https://hydro.example.com/#/alarms/1"],
            part => Assert.Contains(part, mail.TextBody, StringComparison.Ordinal));
        var alarm = _webhook.Accepted.Single().GetProperty("alarm");
        Assert.Equal(
            (mail.Subject, "PT101..PT102", "Flush the line."), (_webhook.Calls.Single().Body.Text("text"), alarm.Text("location"), alarm.Text("action")));
    }

    [Fact]
    public async Task Names_and_evidence_stay_text_in_a_mail()
    {
        _service.Report(new("<b>лінія</b>\r\nBcc: thief@example.com", AlarmKind.Plugging, null), evidence: "One.\r\n.\r\nRCPT TO:<thief@example.com>");
        await Until("the mail arrives", () => !_mail.Mails.IsEmpty);

        var (to, _, mail) = _mail.Mails.Single();
        Assert.Equal(("fitters@example.com", 0, null), (to, mail.Bcc.Count, mail.HtmlBody));
        Assert.EndsWith("on <b>лінія</b>  Bcc: thief@example.com", mail.Subject, StringComparison.Ordinal);
        Assert.Contains("One.  .  RCPT TO:<thief@example.com>", mail.TextBody, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dead_webhook_raises_an_alarm_holds_up_no_mail_and_gets_its_notice_after_a_restart()
    {
        _webhook.Status = 503;
        _service.Report(Plug);
        await Until("the operator is told", () => SystemAlarm("notifications") is not null && !_mail.Mails.IsEmpty);
        var evidence = SystemAlarm("notifications")!.Evidence.Text;
        Assert.Matches("do not reach webhook pager; waiting: 1.*answered 503", evidence);
        Assert.DoesNotContain("secret-path", evidence, StringComparison.Ordinal);

        await _service.RestartAsync();
        _webhook.Status = 200;
        await Until("the alarm clears", () => SystemAlarm("notifications") is null);

        Assert.Single(_webhook.Accepted);
        Assert.Single(_webhook.Calls.Select(call => call.Body.Items("notifications")[0].GetProperty("id").GetInt64()).Distinct());
    }

    [Fact]
    public async Task A_flood_is_grouped_worst_first_and_nothing_of_it_is_lost()
    {
        _service.Get<LiveMonitor>().Use(engine =>
        {
            for (var i = 1; i <= 600; i++)
            {
                engine.Alarms.Report(
                    new(new("paste-1", AlarmKind.InstrumentFault, $"PT{i}"), i == 20 ? Priority.Medium : Priority.Low, new("Bad.", "Check it.")));
            }

            return engine.Alarms.Open.Count;
        });
        await Until("all are sent", () => _mail.Mails.Count == 2);

        var mails = _mail.Mails.Select(mail => mail.Message).ToArray();
        Assert.Equal("[Paste backfill] Medium: Instrument fault on paste-1 (PT20), and 499 more", mails[0].Subject);
        Assert.All(Enumerable.Range(1, 600), i => Assert.Single(mails, mail => mail.TextBody!.Contains($"(PT{i})", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_loss_of_the_journal_is_sent_though_it_cannot_be_queued()
    {
        using var disk = new SqliteConnection($"Data Source={Path.Combine(_service.DataPath, "alarms.db")};Pooling=false");
        disk.Open();
        disk.Execute("CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'disk is full'); END");

        _service.Report(Plug);
        await Until("the webhook is warned", () => SystemAlarm("alarm-journal") is not null && _webhook.Accepted.Length > 0);

        Assert.Equal("alarm-journal", _webhook.Accepted.Single().GetProperty("alarm").Text("location"));
    }

    public async ValueTask DisposeAsync()
    {
        await _service.DisposeAsync();
        await _webhook.DisposeAsync();
        _mail.Dispose();
    }

    private Task Until(string what, Func<bool> condition) => Eventually.True(what, () =>
    {
        _clock.Advance(TimeSpan.FromSeconds(10));
        return condition();
    });

    // The plant's clock stands still, so this does the part of a scan that raises the service's own alarms.
    private Alarm? SystemAlarm(string part) => _service.Get<LiveMonitor>().Use(engine =>
    {
        _service.Get<SystemAlarms>().ApplyTo(engine.Alarms);
        return engine.Alarms.FindPresent(new(null, AlarmKind.System, part));
    });
}
