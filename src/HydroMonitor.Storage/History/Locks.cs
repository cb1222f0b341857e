namespace HydroMonitor.Storage.History;

/// <summary>The keys of PostgreSQL's advisory locks, which every version that shares a database must agree on.</summary>
internal static class Locks
{
    public const string Schema = $"{Program}, 1";
    public const string Catalogue = $"{Program}, 2";
    public const string Import = $"{Program}, 3";
    public const string Upkeep = $"{Program}, 4";

    /// <summary>The first half of a key; the second is the worker's number.</summary>
    public const string Workers = "1213809778";

    private const string Program = "1213809777";
}
