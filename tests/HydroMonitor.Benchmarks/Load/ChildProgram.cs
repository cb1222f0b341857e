using System.Diagnostics;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Benchmarks.Load;

/// <summary>A program under measurement. What it prints goes to standard error, so that standard output holds the figures alone.</summary>
internal sealed class ChildProgram : IAsyncDisposable
{
    private readonly Process _process;

    public ChildProgram(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Console.Error.Write(line.Data is null ? "" : $"    {line.Data}\n");
        _process.BeginOutputReadLine();
    }

    public int Id => _process.HasExited ? throw Ended() : _process.Id;

    public static async Task RunAsync(ProcessStartInfo start)
    {
        await using var program = new ChildProgram(start);
        await program._process.WaitForExitAsync();
        if (program._process.ExitCode != 0)
        {
            throw program.Ended();
        }
    }

    /// <returns>The path of <c>hydromonitor</c>, built as users build it.</returns>
    public static async Task<string> PublishAsync()
    {
        var folder = Repository.PathOf("artifacts/benchmark");
        await RunAsync(new("dotnet", ["publish", Repository.PathOf("src/HydroMonitor"), "-c", "Release", "-o", folder, "-v", "q", "--disable-build-servers"]));
        return Path.Combine(folder, "hydromonitor");
    }

    /// <summary>Asks it to stop, as a service manager would, and waits.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            using var signal = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
            await _process.WaitForExitAsync();
        }

        _process.Dispose();
    }

    private InvalidOperationException Ended() => new($"{_process.StartInfo.FileName} ended with exit code {_process.ExitCode}.");
}
