using System.IO.Compression;
using System.Text.Json;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Spooling;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Backups;

/// <summary>Copies a data folder into one file, whether or not a service is using it.</summary>
internal static class Backup
{
    private static readonly string[] LeftOut =
        ["service.lock", "logs", "session-keys", Spool.BallastFileName, Spool.DamagedFileName, PrivatePostgres.FolderName];

    public static async Task<BackupManifest> CreateAsync(DataFolder folder, string path, DateTimeOffset now, CancellationToken cancellation)
    {
        if (Path.Exists(path))
        {
            throw new BadInputException($"{path} exists, and a backup replaces nothing. Name another file.");
        }

        var (draft, scratch) = ($"{path}.{Guid.NewGuid():N}.partial", $"{path}.{Guid.NewGuid():N}.partial");
        var files = StateFiles(folder);
        var manifest = new BackupManifest(BackupManifest.CurrentFormat, BackupManifest.CurrentProgram, now, []);
        await using var file = Begin(draft, path);
        try
        {
            await using (var zip = await ZipArchive.CreateAsync(
                file, ZipArchiveMode.Create, leaveOpen: true, entryNameEncoding: null, cancellation))
            {
                // The spool goes first. A scan that leaves it meanwhile is then in both, and is still stored once.
                foreach (var name in files)
                {
                    await using var source = name.EndsWith(".db", StringComparison.Ordinal)
                        ? Snapshot(folder.PathOf(name), scratch)
                        : File.OpenRead(folder.PathOf(name));
                    await AddAsync(zip, manifest, BackupManifest.StatePrefix + name, source, CompressionLevel.Fastest, cancellation);
                }

                await AddHistoryAsync(zip, manifest, folder, cancellation);
                await using var entry = await zip.CreateEntry(BackupManifest.Name).OpenAsync(cancellation);
                await JsonSerializer.SerializeAsync(entry, manifest, Sql.Json, cancellation);
            }

            file.Flush(flushToDisk: true);
            file.Close();
            File.Move(draft, path);
            return manifest;
        }
        finally
        {
            file.Close();
            File.Delete(draft);
            File.Delete(scratch);
        }
    }

    private static FileStream Begin(string draft, string path)
    {
        try
        {
            return PrivateFile.Create(draft);
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be written: its folder is missing, or closed to this user.", error);
        }
    }

    private static string[] StateFiles(DataFolder folder) =>
    [
        .. Directory.EnumerateFileSystemEntries(folder.Path)
            .Where(
                entry => !LeftOut.Contains(Path.GetFileName(entry)) && Path.GetExtension(entry) is not (".db-wal" or ".db-shm" or ".zip"))
            .SelectMany(entry => Directory.Exists(entry) ? Directory.GetFiles(entry, "*", SearchOption.AllDirectories) : [entry])
            .Select(file => Path.GetRelativePath(folder.Path, file).Replace(Path.DirectorySeparatorChar, '/')),
    ];

    // A plain copy of a database that is being written would be torn.
    private static FileStream Snapshot(string database, string scratch)
    {
        File.Delete(scratch);
        PrivateFile.Create(scratch).Dispose();
        try
        {
            using var connection = new SqliteConnection(
                new SqliteConnectionStringBuilder { DataSource = database, Pooling = false }.ToString());
            connection.Open();
            connection.Execute("VACUUM INTO $1", scratch);
        }
        catch (SqliteException error)
        {
            throw new OperationFailedException($"{database} cannot be copied. {error.Message}", error);
        }

        return File.OpenRead(scratch);
    }

    private static async Task AddHistoryAsync(ZipArchive zip, BackupManifest manifest, DataFolder folder, CancellationToken cancellation)
    {
        if (!new PrivatePostgres(folder).Exists)
        {
            return;
        }

        using var claim = folder.TryClaim();
        await using var server = new PrivatePostgres(folder);
        if (claim is not null)
        {
            await server.StartAsync(cancellation);
        }

        await Programs.RunAsync(
            await server.DescribeClientAsync("pg_dump", ["--format=custom", "--compress=1"], cancellation),
            dump => AddAsync(zip, manifest, BackupManifest.DumpName, dump, CompressionLevel.NoCompression, cancellation),
            cancellation);
    }

    private static async Task AddAsync(
        ZipArchive zip, BackupManifest manifest, string name, Stream source, CompressionLevel level, CancellationToken cancellation)
    {
        await using var entry = await zip.CreateEntry(name, level).OpenAsync(cancellation);
        manifest.Files[name] = await BackupManifest.CopyAsync(source, entry, cancellation);
    }
}
