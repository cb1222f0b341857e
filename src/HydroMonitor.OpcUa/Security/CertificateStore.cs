using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Security;

/// <summary>
/// A folder with our certificate and key in <c>own.pem</c>, and the servers and authorities that we trust in <c>trusted/</c>.
/// It is read at each connection, so a change needs no restart, and nothing is created until it is needed.
/// </summary>
/// <param name="dataFolder">The <c>--data</c> with which a <c>hydromonitor cert</c> command finds this folder, for the advice in errors.</param>
internal sealed class CertificateStore(string folder, string dataFolder, TimeProvider time)
{
    private static readonly Lock Creating = new();

    public string OwnPath => Path.Combine(folder, "own.pem");

    public string TrustedFolder => Path.Combine(folder, "trusted");

    public string Command(string arguments) => $"hydromonitor cert {arguments} --data {ForShell(dataFolder)}";

    /// <param name="thumbprint">Makes the command trust the certificate that the reader was shown, and no other.</param>
    public string TrustCommand(string endpoint, string? thumbprint = null) =>
        Command($"trust {ForShell(endpoint)}{(thumbprint is null ? "" : $" --thumbprint {thumbprint}")}");

    /// <summary>Our certificate with its private key. It is made on first use, and kept.</summary>
    public X509Certificate2 Own() => Guarded(OwnPath, () =>
    {
        lock (Creating)
        {
            if (!File.Exists(OwnPath))
            {
                WriteOwn(SecurityPolicy.MinKeyBits, overwrite: false);
            }
        }

        var own = X509Certificate2.CreateFromPemFile(OwnPath);
        using var key = own.GetRSAPublicKey();
        return key?.KeySize is >= SecurityPolicy.MinKeyBits and <= SecurityPolicy.MaxKeyBits && own.ApplicationUri() is not null
            ? own
            : throw new CryptographicException("it needs an RSA key of 2048 to 4096 bits, and a URI among its alternative names");
    });

    /// <summary>Replaces our certificate and key. The old pair is set aside, since servers may still trust only that one.</summary>
    public X509Certificate2 RenewOwn(int keyBits) => Guarded(OwnPath, () =>
    {
        if (File.Exists(OwnPath))
        {
            File.Copy(OwnPath, Path.Combine(folder, $"own-until-{time.GetUtcNow():yyyyMMdd-HHmmss-fff}.pem"));
        }

        WriteOwn(keyBits, overwrite: true);
        return Own();
    });

    /// <summary>Writes our certificate without its key, in the form that PLCs import, and returns the file's path.</summary>
    public string ExportOwn() => Guarded(folder, () =>
    {
        var path = Path.Combine(folder, "hydromonitor.der");
        File.WriteAllBytes(path, Own().RawData);
        return path;
    });

    public List<(string Path, X509Certificate2 Certificate)> Trusted() =>
        [.. FilesToTrust(".der", ".cer", ".crt", ".pem").SelectMany(path => Guarded(path, () => Certificates.ReadFile(path)).Select(c => (path, c)))];

    public List<RevocationList> RevocationLists() =>
        [.. FilesToTrust(".crl").SelectMany(path => Guarded(path, () => RevocationList.ReadFile(path)))];

    public void Trust(X509Certificate2 certificate) => AddTrusted(certificate.Thumbprint + ".der", certificate.RawData);

    /// <summary>Replaces the list that the same authority issued before.</summary>
    public void Add(RevocationList list) => AddTrusted(Convert.ToHexString(SHA256.HashData(list.Issuer))[..40] + ".crl", list.Der);

    /// <summary>Deletes each file that holds the certificate, and keeps the trust in any others that shared the file.</summary>
    public void Distrust(X509Certificate2 certificate)
    {
        var files = Trusted().GroupBy(entry => entry.Path, entry => entry.Certificate).ToList();
        foreach (var file in files.Where(file => file.Any(held => held.IsSame(certificate))))
        {
            File.Delete(file.Key);
            file.Where(held => !held.IsSame(certificate)).ToList().ForEach(Trust);
        }
    }

    private static string ForShell(string word) =>
        word.All(c => char.IsLetterOrDigit(c) || "/:._-".Contains(c)) ? word
        : OperatingSystem.IsWindows() ? $"\"{word}\""
        : $"'{word.Replace("'", @"'\''")}'";

    private static T Guarded<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException
            or UaException { Status: StatusCode.BadCertificateInvalid })
        {
            throw new UaException(StatusCode.BadConfigurationError, $"Cannot use {path}: {e.Message.TrimEnd('.')}.", e);
        }
    }

    // Written beside its place and then moved, so that neither a crash nor another process sees half a file.
    private static void WriteWhole(string path, byte[] bytes, bool overwrite, bool isSecret)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (isSecret && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using (var file = new FileStream(draft, options))
        {
            file.Write(bytes);
            file.Flush(flushToDisk: true);
        }

        try
        {
            File.Move(draft, path, overwrite);
        }
        catch (IOException) when (!overwrite && File.Exists(path))
        {
            File.Delete(draft); // Another process was first, and its file will do.
        }
    }

    private void AddTrusted(string name, byte[] bytes) => Guarded(TrustedFolder, () =>
    {
        Directory.CreateDirectory(TrustedFolder);
        WriteWhole(Path.Combine(TrustedFolder, name), bytes, overwrite: true, isSecret: false);
        return true;
    });

    private IEnumerable<string> FilesToTrust(params string[] extensions) => Directory.Exists(TrustedFolder)
        ? Guarded(TrustedFolder, () => Directory.GetFiles(TrustedFolder))
            .Where(path => extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
        : [];

    private void WriteOwn(int keyBits, bool overwrite)
    {
        using var key = RSA.Create(keyBits);
        using var certificate = OwnCertificate.Create(key, time.GetUtcNow());
        var pem = $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
        Directory.CreateDirectory(folder);
        WriteWhole(OwnPath, System.Text.Encoding.ASCII.GetBytes(pem), overwrite, isSecret: true);
    }
}
