using System.ComponentModel;
using System.Diagnostics;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Storage.History.Private;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    /// <summary>The service's environment holds secrets, and may hold PG variables that are meant for another server.</summary>
    public static ProcessStartInfo InCleanEnvironment(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        foreach (var name in start.Environment.Keys.Except(["PATH", "LD_LIBRARY_PATH"]).ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["LC_ALL"] = "C";
        return start;
    }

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
    public static async Task<string> RunAsync(ProcessStartInfo start, CancellationToken cancellation)
    {
        var text = "";
        await RunAsync(start, async output => text = await new StreamReader(output).ReadToEndAsync(CancellationToken.None), cancellation);
        return text;
    }

    /// <exception cref="OperationFailedException">It failed; the message is its standard error.</exception>
    public static async Task RunAsync(ProcessStartInfo start, Func<Stream, Task> readOutput, CancellationToken cancellation)
    {
        using var process = Start(start);
        process.StandardInput.Close();
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            await readOutput(process.StandardOutput.BaseStream).WaitAsync(cancellation);
            await process.WaitForExitAsync(cancellation);
        }
        catch
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
            throw;
        }

        if (process.ExitCode != 0)
        {
            throw new OperationFailedException(
                $"A program that the private PostgreSQL needs failed: {(await errors).Trim().ReplaceLineEndings(" ")}");
        }
    }
}
