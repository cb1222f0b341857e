using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Benchmarks.Load;

/// <summary>The published service with its private PostgreSQL, observed through <c>/metrics</c>.</summary>
internal sealed class MeasuredService : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly ChildProgram _program;

    public MeasuredService(string program, params string[] command)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            _client.BaseAddress = new($"http://{probe.LocalEndpoint}");
        }

        _program = new(new(program, [.. command, "--data", _folder.PathOf("data"), "--urls", _client.BaseAddress.ToString()]));
    }

    public int Id => _program.Id;

    /// <summary>Waits until the service answers.</summary>
    public async Task<Metrics> ReadAsync()
    {
        while (true)
        {
            try
            {
                using var process = Process.GetProcessById(Id);
                return new((await _client.GetStringAsync("/metrics")).Split('\n'), process.WorkingSet64, process.HandleCount, process.TotalProcessorTime);
            }
            catch (HttpRequestException)
            {
                await Task.Delay(500);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _program.DisposeAsync();
        _client.Dispose();
        _folder.Dispose();
    }
}

/// <param name="Cpu">Of the service alone, without its database.</param>
internal sealed record Metrics(string[] Lines, long ResidentBytes, int Handles, TimeSpan Cpu)
{
    public double Scans => Sum("hydromonitor_scan_duration_seconds_count");

    public double Missed => Sum("hydromonitor_scans_missed_total");

    public double ScansWithin(double seconds) => Sum("hydromonitor_scan_duration_seconds_bucket", $"le=\"{seconds}\"");

    public double Sum(string metric, string label = "") => Lines
        .Where(line => line.StartsWith($"{metric}{{", StringComparison.Ordinal) && line.Contains(label, StringComparison.Ordinal))
        .Sum(line => double.Parse(line[(line.LastIndexOf('}') + 2)..].Split(' ')[0], CultureInfo.InvariantCulture));
}
