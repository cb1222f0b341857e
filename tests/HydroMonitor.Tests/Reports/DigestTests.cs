using HydroMonitor.Api.Trends;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Reports.Digest;
using HydroMonitor.Simulator;
using HydroMonitor.Tests.Notifications;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Quartz;

namespace HydroMonitor.Tests.Reports;

public sealed class DigestTests
{
    private static readonly DateTimeOffset Midnight = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Growth_is_found_through_noise_and_a_stiff_batch()
    {
        var fouling = Fouling.Of(Hours(72, hour => 1 + (0.02 * hour / 24) + (hour is 60 or 61 ? 0.3 : 0)))!;

        Assert.True(fouling.IsGrowing);
        Assert.Equal(0.02, fouling.PerDay, 0.002);
        Assert.Equal(0.06, fouling.Excess, 0.005);
    }

    [Fact]
    public void Noise_alone_is_no_growth() => Assert.False(Fouling.Of(Hours(72, _ => 1.03))!.IsGrowing);

    [Fact]
    public void A_cleaned_part_is_judged_from_its_cleaning_on()
    {
        var fouling = Fouling.Of(Hours(72, hour => hour < 56 ? 1 + (0.005 * hour) : 1))!;

        Assert.Equal((false, 15), (fouling.IsGrowing, Math.Round(fouling.Over.TotalHours)));
    }

    [Fact]
    public void The_fastest_part_comes_first_and_what_was_not_judged_is_named()
    {
        var day = TimeSpan.FromDays(1);
        SurveyedPart[] parts =
            [new("a", "slow", new(0.1, 0.01, day, true)), new("<b>", "fast", new(0.05, 0.03, day, true)), new("c", "idle", null)];

        using var mail = new MimeKit.MimeMessage { Body = new DigestMail("Site", new(2026, 1, 5), parts).Body() };

        Assert.Matches(@"(?s)<b>, fast: \+3\.0 % a day.*now \+5\.0 %.*\+26\.0 % in a week.*a, slow.*Not judged.*c idle", mail.TextBody);
        Assert.Contains("<td>&lt;b&gt;</td>", mail.HtmlBody, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_digest_names_the_fouling_segment_and_goes_once_a_day_at_the_plants_own_time()
    {
        using var server = new TestMailServer();
        await using var service = await StartAsync(server, Midnight);
        Foul(service);

        await SendIfDueAsync(service, Midnight.AddHours(7.9));
        Assert.Empty(server.Mails);
        await SendIfDueAsync(service, Midnight.AddHours(8));
        await service.RestartAsync();
        await SendIfDueAsync(service, Midnight.AddHours(9));

        Assert.Matches(@"fouling\s+paste-1, PT102\.\.PT103: \+", Assert.Single(server.Mails).Message.TextBody);
        await SendIfDueAsync(service, Midnight.AddHours(35));
        Assert.EndsWith("2026-01-06, nothing could be judged", server.Mails.Last().Message.Subject, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_services_scheduler_looks_every_minute_and_sends_a_digest_that_is_due()
    {
        using var server = new TestMailServer();
        await using var service = await StartAsync(server, Midnight.AddHours(12));
        var scheduler = await service.Get<ISchedulerFactory>().GetScheduler(Cancellation);

        var trigger = (await scheduler.GetTrigger(new(nameof(DigestJob)), Cancellation))!;
        await scheduler.TriggerJob(trigger.JobKey, cancellationToken: Cancellation);

        await Eventually.True("the digest arrives", () => !server.Mails.IsEmpty);
        Assert.Contains("maintenance digest for 2026-01-05", Assert.Single(server.Mails).Message.Subject, StringComparison.Ordinal);
        var next = trigger.GetFireTimeAfter(trigger.StartTimeUtc);
        Assert.Equal(TimeSpan.FromMinutes(1), trigger.GetFireTimeAfter(next) - next);
    }

    [Theory]
    [InlineData("{ to: pager }", "has no mail address")]
    [InlineData("{ to: fitters, at: 6 am }", "must be a time of day")]
    public void A_digest_that_could_not_be_sent_is_a_mistake_in_the_plant_file(string digest, string rule)
    {
        var plant = TestService.QuietPlant + $$"""
            notifications:
              mail: { host: 127.0.0.1, from: hydro@example.com }
              recipients: { fitters: { email: fitters@example.com }, pager: { webhook: "http://127.0.0.1/hook" } }
              digest: {{digest}}
            """;

        Assert.Contains(rule, Assert.Throws<PlantFileException>(() => PlantReader.Parse(plant)).Message, StringComparison.Ordinal);
    }

    private static List<(DateTimeOffset, double)> Hours(int count, Func<int, double> ratio)
    {
        var random = new Random(2);
        return [.. Enumerable.Range(0, count)
            .Select(hour => (Midnight.AddHours(hour), ratio(hour) + (0.01 * (random.NextDouble() - 0.5))))];
    }

    private static Task<TestService> StartAsync(TestMailServer server, DateTimeOffset now) => TestService.StartAsync(
        File.ReadAllText(Repository.Sample("plants/paste.yaml")) + $$"""
            time_zone: Europe/Berlin
            notifications:
              mail: { host: 127.0.0.1, port: {{server.Port}}, security: none, from: hydro@example.com }
              recipients: { maintenance: { email: fitters@example.com } }
              digest: { to: maintenance, at: "09:00" }
            """,
        settings => settings with { PlantClock = new FakeTimeProvider(now) });

    private static Task SendIfDueAsync(TestService service, DateTimeOffset now) =>
        ActivatorUtilities.CreateInstance<DigestJob>(service.Get<IServiceProvider>()).SendIfDueAsync(now, Cancellation);

    // The service's own clock stands still, so these eight hours are all that its engine sees.
    private static void Foul(TestService service) => service.Get<LiveMonitor>().Use(engine =>
    {
        var simulation = new Simulation(1, "paste-1") { Origin = Midnight };
        simulation.Time.After(TimeSpan.FromHours(1), () => simulation.Paste.Stretches[1].Plug(0.005));
        foreach (var scan in simulation.Run(TimeSpan.FromHours(8), engine.Plant))
        {
            engine.Evaluate(scan);
            service.Get<RecentSamples>().OnScan(engine, scan);
        }

        return engine;
    });
}
