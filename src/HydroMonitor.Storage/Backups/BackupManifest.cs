using System.Security.Cryptography;

namespace HydroMonitor.Storage.Backups;

/// <summary>The last entry of a backup, which is a zip file. These names are a stored format.</summary>
/// <param name="Program">The version that made it.</param>
/// <param name="Files">The SHA-256 of each other entry, by its name.</param>
internal sealed record BackupManifest(int Format, Version Program, DateTimeOffset Created, Dictionary<string, string> Files)
{
    public const int CurrentFormat = 1;
    public const string Name = "manifest.json";
    public const string StatePrefix = "state/";
    public const string DumpName = "history.dump";

    public static Version CurrentProgram => typeof(BackupManifest).Assembly.GetName().Version!;

    /// <returns>The SHA-256 of what was copied.</returns>
    public static async Task<string> CopyAsync(Stream source, Stream target, CancellationToken cancellation)
    {
        using var hash = SHA256.Create();
        await using (var hashing = new CryptoStream(source, hash, CryptoStreamMode.Read, leaveOpen: true))
        {
            await hashing.CopyToAsync(target, cancellation);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    public bool HasHistory() => Files.ContainsKey(DumpName);
}
