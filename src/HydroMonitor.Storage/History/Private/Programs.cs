using System.ComponentModel;
using System.Diagnostics;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Storage.History.Private;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new OperationFailedException($"{start.FileName} cannot be run. {error.Message}", error);
        }
    }

    /// <returns>Its standard output.</returns>
    /// <exception cref="OperationFailedException">It failed; the message is its standard error.</exception>
    public static async Task<string> RunAsync(ProcessStartInfo start, CancellationToken cancellation)
    {
        using var process = Start(start);
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(CancellationToken.None), process.StandardError.ReadToEndAsync(CancellationToken.None));
        try
        {
            await process.WaitForExitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
            throw;
        }

        return process.ExitCode == 0
            ? await output
            : throw new OperationFailedException($"A program that the private PostgreSQL needs failed: {(await errors).Trim().ReplaceLineEndings(" ")}");
    }
}
