using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.Local;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;
using static HydroMonitor.Tests.Support.SourcePlant;

namespace HydroMonitor.Tests.Worker.Sources;

public sealed class ExpiryWatchTests
{
    [Fact]
    public async Task An_untrusted_server_is_lost_with_the_cure_then_read_once_trusted_and_its_expiry_is_announced_30_days_ahead()
    {
        var identity = TestCertificate.Server(daysLeft: 31);
        await using var plc = await TestPlc.StartAsync(identity.Plc, new PlcVariable("PT101", 28.5));
        await using var source = new WatchedSource(With($"endpoint: \"{plc.Endpoint}\", timeout: 120 s", Tag("PT101")));
        var alarms = new AlarmManager();
        Alarm? Warning()
        {
            source.Alarms.ApplyTo(alarms);
            return alarms.Present.SingleOrDefault();
        }

        await source.IsLostAsync($"hydromonitor cert trust {plc.Endpoint} --thumbprint {identity.Certificate.Thumbprint}");
        source.Certificates.Trust(identity.Certificate);
        await source.ReadsAsync(Reading.Good(28.5));
        Assert.Null(Warning());

        source.Clock.Error = TimeSpan.FromDays(1.1);
        await source.ScanUntilAsync("the expiry is announced", () => Warning() is not null);

        Assert.Equal(new AlarmKey(null, AlarmKind.System, "certificate:plc"), Warning()!.Key);
        Assert.StartsWith($"The certificate \"Test PLC\" expires on {identity.Certificate.NotAfter.ToUniversalTime():yyyy-MM-dd}.", Warning()!.Evidence.Text);
    }

    [Fact]
    public async Task The_warning_goes_with_a_source_that_leaves_the_plant_file_and_stays_with_one_that_is_only_away()
    {
        var identity = TestCertificate.Server(daysLeft: 10);
        await using var plc = await TestPlc.StartAsync(identity.Plc, new PlcVariable("PT101", 28.5));
        await using var away = new LoopbackProxy(server: null);
        var secured = $"endpoint: \"{plc.Endpoint}\", timeout: 120 s";
        await using var service = await TestService.StartAsync(
            WithSources($"plc: {{ {secured} }}, old: {{ {secured} }}", Tag("PT101"), Tag("PT201", source: "old")),
            replace: services => services.AddOpcUaSources());
        service.Get<DataFolder>().Certificates(TimeProvider.System).Trust(identity.Certificate);
        string?[] Warned() => service.Get<LiveMonitor>().Use(engine =>
            engine.Alarms.Present.Where(alarm => alarm.Key.Kind == AlarmKind.System).Select(alarm => alarm.Key.Location).Order().ToArray());
        await Eventually.True("both sources are warned of", () => Warned() is ["certificate:old", "certificate:plc"]);

        service.Get<ScanLoop>().Apply(PlantReader.Parse(With(Open(away.Endpoint), Tag("PT101"))));

        await Eventually.True("only the source that is left is warned of", () => Warned() is ["certificate:plc"]);
    }
}
