using System.Text;

namespace HydroMonitor.Files.Tables;

/// <summary>What the user may settle about a table. Null leaves it to be found from the file.</summary>
internal sealed record TableOptions
{
    public Encoding? Encoding { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Names that the file should hold, which tell its code page and its sheet.</summary>
    public IReadOnlyList<string> Expected { get; init; } = [];
}
