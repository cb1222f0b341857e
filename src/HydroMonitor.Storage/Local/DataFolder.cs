using HydroMonitor.Monitoring;

namespace HydroMonitor.Storage.Local;

/// <summary>The folder that holds a service's local state, closed to other users.</summary>
internal sealed class DataFolder
{
    public const string DefaultPath = "hydromonitor-data";

    private DataFolder(string path) => Path = path;

    public string Path { get; }

    /// <summary>Creates the folder where it is missing.</summary>
    public static DataFolder Open(string path)
    {
        try
        {
            var folder = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(path)
                : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            return new(folder.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"'{path}' cannot be the data folder. {error.Message}", error);
        }
    }

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>Keeps any other service out until the result is disposed or this process dies.</summary>
    public IDisposable Claim() =>
        TryClaim() ?? throw new OperationFailedException($"Another HydroMonitor is using the data folder {Path}. Stop it, or give this one its own --data.");

    /// <summary>Null while another process has the folder.</summary>
    public IDisposable? TryClaim()
    {
        try
        {
            return new FileStream(PathOf("service.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new BadInputException($"The data folder {Path} cannot be written by this user.", error);
        }
        catch (IOException) when (File.Exists(PathOf("service.lock")))
        {
            return null;
        }
    }
}
