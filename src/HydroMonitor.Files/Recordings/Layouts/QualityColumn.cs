using System.Globalization;
using System.Text.RegularExpressions;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings.Layouts;

/// <summary>
/// A column that says how far a value may be trusted. Historians disagree on the codes: 0 is good in OPC UA and bad in OPC DA.
/// </summary>
internal sealed partial class QualityColumn
{
    private const uint ClassicGood = 192;
    private readonly uint _good;

    public QualityColumn(Table table, Column column)
    {
        Index = column.Index;
        var codes = table.Preview.Select(row => Code(row[Index])).OfType<uint>().ToList();
        var isValidity = column.Name.Contains("valid", StringComparison.OrdinalIgnoreCase);
        _good = isValidity ? 1
            : codes.Exists(code => code is >= ClassicGood and <= byte.MaxValue) ? ClassicGood
            : codes.Count(code => code == 1) > codes.Count(code => code == 0) ? 1u : 0;
        Remark = isValidity || codes.Count == 0 || _good == ClassicGood
            ? null
            : $"in {Printable.Quote(column.Heading)}, the code {_good} is taken to mean good.";
    }

    public int Index { get; }

    public string? Remark { get; }

    /// <summary>
    /// What a heading such as "PT101 Quality" speaks of: "PT101", or nothing for a bare "Quality". Null for any other heading.
    /// </summary>
    public static string? Subject(Column column) => Heading().Match(column.Name) is { Success: true } match ? match.Groups[1].Value : null;

    // The top two bits tell: of OPC DA's byte, in which 11 is good, and of OPC UA's 32 bits, in which 00 is.
    public Quality Read(ReadOnlySpan<char> cell) => Code(cell) switch
    {
        { } code when code == _good => Quality.Good,
        { } code when _good == ClassicGood => (code >> 6) switch { 0b11 => Quality.Good, 0b01 => Quality.Uncertain, _ => Quality.Bad },
        { } code when _good == 0 && code > ushort.MaxValue => (code >> 30) switch { 0b00 => Quality.Good, 0b01 => Quality.Uncertain, _ => Quality.Bad },
        null when cell.IsEmpty || GoodWord().IsMatch(cell) => Quality.Good,
        null when UncertainWord().IsMatch(cell) => Quality.Uncertain,
        _ => Quality.Bad,
    };

    private static uint? Code(ReadOnlySpan<char> cell) =>
        (cell is ['0', 'x' or 'X', .. var hex]
            ? uint.TryParse(hex, NumberStyles.HexNumber, null, out var code)
            : uint.TryParse(cell, out code)) ? code
        : NumberText.TryParse(cell, NumberText.Either, out var number) ? unchecked((uint)(long)number)
        : null;

    [GeneratedRegex(
        @"^(.*?)[ _./:-]*(quality([ _]?code)?|validity|valid|status([ _]?code)?|dataintegrity|qualität)$", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex("^(good|ok$|true$|valid$|normal$|gut$)", RegexOptions.IgnoreCase)]
    private static partial Regex GoodWord();

    [GeneratedRegex("^(uncertain|questionable|doubtful|unsicher)", RegexOptions.IgnoreCase)]
    private static partial Regex UncertainWord();
}
