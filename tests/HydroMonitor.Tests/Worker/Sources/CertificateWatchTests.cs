using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.TestSupport.OpcUa;
using static HydroMonitor.Tests.Support.SourcePlant;

namespace HydroMonitor.Tests.Worker.Sources;

public sealed class CertificateWatchTests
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
}
