using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Storage.History.Private;

/// <summary>The private server's port and passwords, in a file that only its owner can read.</summary>
internal sealed record ClusterAccess(int Port, string OwnerPassword, string ReaderPassword)
{
    public static ClusterAccess Create() => new(FreePort(), NewPassword(), NewPassword());

    public static ClusterAccess Load(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<ClusterAccess>(File.ReadAllText(path), Sql.Json) ?? throw new JsonException("It is empty.");
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new OperationFailedException(
                $"{path}, which holds the private PostgreSQL's passwords, cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Grafana is told the port, so it changes only when something else has taken it.</summary>
    public ClusterAccess OnFreePort() => IsFree(Port) ? this : this with { Port = FreePort() };

    public void Save(string path) => PrivateFile.Replace(path, JsonSerializer.Serialize(this, Sql.Json));

    private static string NewPassword() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    // Below the range from which outgoing connections get their ports.
    private static int FreePort() => Enumerable.Range(0, 1000).Select(_ => Random.Shared.Next(15_000, 30_000)).First(IsFree);

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
