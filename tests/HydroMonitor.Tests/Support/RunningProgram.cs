using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Support;

/// <summary>The built program as a process of its own, as users run it.</summary>
internal sealed partial class RunningProgram : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _lines = [];
    private readonly Process _process;

    public RunningProgram(IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null)
    {
        // Tests that run as a shell's background job ignore SIGINT, and the program would inherit that.
        var start = new ProcessStartInfo("env", ["--default-signal=INT", Path.Combine(AppContext.BaseDirectory, "hydromonitor"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Standard output and error so far.</summary>
    public string Output => string.Join('\n', _lines);

    /// <summary>Waits for the service to print the address to open.</summary>
    public async Task<Uri> AddressAsync()
    {
        await Eventually.True("the service prints its address", () => _process.HasExited || AddressLine().IsMatch(Output));
        var match = AddressLine().Match(Output);
        return match.Success ? new(match.Groups[1].Value) : throw new InvalidOperationException($"The service did not start:\n{Output}");
    }

    /// <param name="signal">"TERM", "INT" or "KILL".</param>
    /// <returns>The exit code.</returns>
    public async Task<int> StopAsync(string signal = "TERM")
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {_process.Id}"]);
        await kill.WaitForExitAsync();
        return await ExitAsync();
    }

    public async Task<int> ExitAsync()
    {
        await Eventually.True("the program exits", () => _process.HasExited);
        return _process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            await StopAsync();
        }

        _process.Dispose();
    }

    [GeneratedRegex(@"Open (https?://\S+)")]
    private static partial Regex AddressLine();
}
