using System.Globalization;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Demo;

/// <summary>The demo's data folder: one that the user names and keeps, or a temporary one that goes when the demo ends.</summary>
internal sealed class DemoFolder : IDisposable
{
    private readonly bool _isTemporary;

    public DemoFolder(string? path)
    {
        _isTemporary = path is null;
        Data = DataFolder.Open(path ?? Directory.CreateTempSubdirectory("hydromonitor-demo-").FullName);
        if (File.Exists(Data.PathOf("alarms.db")) && !File.Exists(ClockPath))
        {
            throw new BadInputException($"The data folder {Data.Path} holds a real plant's alarms and baselines. Give the demo a --data of its own.");
        }

        // The service claims the folder for itself later. This refuses a busy one before the demo has written anything there.
        Data.Claim().Dispose();
    }

    public DataFolder Data { get; }

    /// <summary>Where the plant's clock stood when the last demo here ended. It ran ahead of the real one, and must not go back.</summary>
    public DateTimeOffset LastTime
    {
        get => File.Exists(ClockPath) && DateTimeOffset.TryParse(File.ReadAllText(ClockPath), CultureInfo.InvariantCulture, out var time) ? time : default;
        set => File.WriteAllText(ClockPath, $"{value:O}");
    }

    private string ClockPath => Data.PathOf("demo-clock");

    public void Dispose()
    {
        if (_isTemporary)
        {
            Directory.Delete(Data.Path, recursive: true);
        }
    }
}
