using System.CommandLine;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Backups;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Commands.History;

/// <summary><c>hydromonitor backup</c> and <c>restore</c>.</summary>
internal static class BackupCommands
{
    public static Command CreateBackup()
    {
        var (file, data) = (new Argument<string>("FILE") { Description = "The zip file to make. It will hold secrets." }, Common.Data());
        var command = new Command(
            "backup", "Copy the local state and the private database into one file. The service may be running.") { file, data };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (path, dataPath) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(data));
            if (!Directory.Exists(dataPath) || Directory.GetFiles(dataPath, "*.db").Length == 0)
            {
                throw new BadInputException($"'{dataPath}' is not a HydroMonitor data folder. Give the service's --data.");
            }

            if (string.IsNullOrWhiteSpace(path))
            {
                throw new BadInputException("Name the file to make.");
            }

            var manifest = await Backup.CreateAsync(DataFolder.Open(dataPath), path, TimeProvider.System.GetUtcNow(), cancellation);
            parsed.Output().WriteLine($"Saved {Contents(manifest)} to {path} ({Figure.Of(new FileInfo(path).Length / 1e6)} MB).");
            if (!manifest.HasHistory())
            {
                parsed.Output()
                    .WriteLine("This folder has no private database. Back up one given with --database by its own tools, such as pg_dump.");
            }
        });
        return command;
    }

    public static Command CreateRestore()
    {
        var (file, data) = (new Argument<string>("FILE") { Description = "A file that 'hydromonitor backup' made." }, Common.Data());
        var command = new Command("restore", "Fill an empty data folder from a backup.") { file, data };
        command.SetAction(async (parsed, cancellation) =>
        {
            var manifest = await Restoration.RunAsync(parsed.GetRequiredValue(file), parsed.GetRequiredValue(data), cancellation);
            parsed.Output()
                .WriteLine($"Restored {Contents(manifest)} of {manifest.Created.UtcDateTime:s}Z to {parsed.GetRequiredValue(data)}.");
        });
        return command;
    }

    private static string Contents(BackupManifest manifest) =>
        manifest.HasHistory() ? "the local state and the history" : "the local state";
}
