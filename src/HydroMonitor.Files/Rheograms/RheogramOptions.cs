using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Rheograms;

/// <summary>What the user may settle about a rheogram. Null leaves it to be found from the file.</summary>
internal sealed record RheogramOptions
{
    /// <summary>As <see cref="Curve"/>, it pools every curve of the file.</summary>
    public const string AllCurves = "all";

    public TableOptions Table { get; init; } = new();

    /// <summary>A heading, or a column's number from 1.</summary>
    public string? RateColumn { get; init; }

    /// <summary>A heading, or a column's number from 1.</summary>
    public string? StressColumn { get; init; }

    public string? StressUnit { get; init; }

    /// <summary>Which of several curves to read.</summary>
    public string? Curve { get; init; }
}
