using System.IO.Compression;
using System.Text.Json;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Storage.Backups;

/// <summary>Makes a data folder of a backup. Nothing appears in it until all has been checked and loaded.</summary>
internal static class Restoration
{
    private const string Workplace = "restoring";
    private const int LargestManifest = 16 << 20;

    public static async Task<BackupManifest> RunAsync(string path, string dataPath, CancellationToken cancellation)
    {
        try
        {
            await using var zip = await OpenAsync(path, cancellation);
            var manifest = ReadManifest(zip, path);
            var folder = DataFolder.Open(dataPath);
            using var claim = folder.Claim();
            if (Directory.EnumerateFileSystemEntries(folder.Path).Any(
                entry => Path.GetFileName(entry) is not ("service.lock" or "lost+found" or Workplace)))
            {
                throw new BadInputException(
                    $"{folder.Path} is not empty, and a restore replaces nothing. Move it aside, or give another --data.");
            }

            await FillAsync(folder, zip, manifest, cancellation);
            return manifest;
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw new BadInputException($"{path} is not a HydroMonitor backup, or is damaged. {error.Message}", error);
        }
    }

    private static async Task<ZipArchive> OpenAsync(string path, CancellationToken cancellation)
    {
        try
        {
            return await ZipFile.OpenReadAsync(path, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path} cannot be read. {error.Message}", error);
        }
    }

    private static BackupManifest ReadManifest(ZipArchive zip, string path)
    {
        using var entry = zip.GetEntry(BackupManifest.Name) is { Length: < LargestManifest } found
            ? found.Open()
            : throw new InvalidDataException("It has no manifest.");
        return JsonSerializer.Deserialize<BackupManifest>(entry, Sql.Json) switch
        {
            null or { Program: null } or { Files: null } => throw new InvalidDataException("Its manifest is incomplete."),
            var manifest when manifest.Format > BackupManifest.CurrentFormat || manifest.Program > BackupManifest.CurrentProgram =>
                throw new OperationFailedException($"{path} was made by a newer HydroMonitor ({manifest.Program}). Upgrade the program."),
            var manifest => manifest,
        };
    }

    private static async Task FillAsync(DataFolder folder, ZipArchive zip, BackupManifest manifest, CancellationToken cancellation)
    {
        var workplace = folder.PathOf(Workplace);
        Directory.CreateDirectory(workplace).Delete(recursive: true);
        try
        {
            var state = DataFolder.Open(Path.Combine(workplace, BackupManifest.StatePrefix));
            foreach (var (name, hash) in manifest.Files)
            {
                await ExtractAsync(zip, name, hash, workplace, cancellation);
            }

            if (manifest.HasHistory())
            {
                await using var server = new PrivatePostgres(state);
                await server.StartAsync(cancellation);
                await Programs.RunAsync(
                    await server.DescribeClientAsync(
                        "pg_restore", ["--exit-on-error", Path.Combine(workplace, BackupManifest.DumpName)], cancellation),
                    cancellation);
            }

            foreach (var entry in Directory.GetFileSystemEntries(state.Path))
            {
                Directory.Move(entry, folder.PathOf(Path.GetFileName(entry)));
            }
        }
        finally
        {
            Directory.Delete(workplace, recursive: true);
        }
    }

    private static async Task ExtractAsync(ZipArchive zip, string name, string hash, string workplace, CancellationToken cancellation)
    {
        var target = Path.GetFullPath(Path.Combine(workplace, name));
        if (name != BackupManifest.DumpName && !target.StartsWith(
            Path.GetFullPath(Path.Combine(workplace, BackupManifest.StatePrefix)), StringComparison.Ordinal))
        {
            throw new InvalidDataException("It names a file outside the data folder.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        await using var source = await (zip.GetEntry(name) ?? throw new InvalidDataException($"{name} is missing."))
            .OpenAsync(cancellation);
        await using var file = PrivateFile.Create(target);
        if (await BackupManifest.CopyAsync(source, file, cancellation) != hash)
        {
            throw new InvalidDataException($"{name} does not match its checksum.");
        }

        file.Flush(flushToDisk: true);
    }
}
