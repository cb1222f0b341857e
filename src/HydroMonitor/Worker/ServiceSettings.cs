using HydroMonitor.Api;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Worker;

/// <summary>What the service was started with.</summary>
internal sealed record ServiceSettings
{
    /// <summary>The plant at start-up. The one in force is the engine's, which a changed file replaces.</summary>
    public required PlantDefinition Plant { get; init; }

    /// <summary>The file to watch for changes; null for a plant that has none.</summary>
    public string? PlantPath { get; init; }

    public required DataFolder Data { get; init; }

    public required string Urls { get; init; }

    public HttpsFiles Https { get; init; } = HttpsFiles.Of();

    /// <summary>A connection string; null asks for a private PostgreSQL.</summary>
    public string? Database { get; init; }

    /// <summary>The plant's clock, which the demo runs fast. Sockets, sign-ins and retries keep to the container's own.</summary>
    public TimeProvider PlantClock { get; init; } = TimeProvider.System;

    public bool IsDemo { get; init; }

    /// <summary>What to assume of lines that the data folder knows nothing about.</summary>
    public IReadOnlyDictionary<string, LineMemory> InitialMemory { get; init; } = new Dictionary<string, LineMemory>();
}
