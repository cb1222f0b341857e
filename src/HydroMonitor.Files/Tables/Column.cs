using System.Text.RegularExpressions;
using HydroMonitor.Files.Quantities;

namespace HydroMonitor.Files.Tables;

/// <summary>A column of a table.</summary>
/// <param name="Heading">As written; empty where it has none.</param>
internal sealed partial record Column(int Index, string Heading)
{
    /// <summary>The heading less its unit.</summary>
    public string Name { get; } = SplitUnit(Heading).Name;

    /// <summary>From the heading's brackets or from a row of units; it may be one that the program does not know.</summary>
    public string? Unit { get; init; } = SplitUnit(Heading).Unit;

    /// <summary>What the header's other rows say of it, such as a description.</summary>
    public IReadOnlyList<string> OtherHeadings { get; init; } = [];

    /// <summary>Takes "PT101 [bar]", "PT101 (bar)" and "PT101, bar" apart.</summary>
    public static (string Name, string? Unit) SplitUnit(string heading) =>
        Bracketed().Match(heading) is { Success: true } bracketed
            ? (bracketed.Groups[1].Value.TrimEnd(' ', ','), bracketed.Groups[2].Value.Trim())
        : heading.LastIndexOf(',') is > 0 and var comma && Units.Find(heading[(comma + 1)..]) is not null
            ? (heading[..comma].Trim(), heading[(comma + 1)..].Trim())
        : (heading, null);

    [GeneratedRegex(@"^(.+)[\[(]([^\[\]()]{1,24})[\])]$")]
    private static partial Regex Bracketed();
}
