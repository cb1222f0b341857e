using System.CommandLine;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;

namespace HydroMonitor.Commands.Recordings;

/// <summary>The options that settle how a CSV file or a workbook is read.</summary>
internal sealed class TableArguments
{
    private readonly ChoiceOption<DecimalMark> _decimal = new("--decimal", "The decimal mark.");
    private readonly Option<string?> _encoding = new("--encoding") { Description = "The text's code page, such as windows-1251.", HelpName = "NAME" };
    private readonly Option<string?> _sheet = new("--sheet") { Description = "The workbook's sheet.", HelpName = "NAME" };

    public IEnumerable<Option> All => [_decimal, _encoding, _sheet];

    public TableOptions In(ParseResult parsed) => new()
    {
        Encoding = parsed.GetValue(_encoding) is { } name ? Encodings.Named(name) : null,
        DecimalMark = _decimal.In(parsed),
        Sheet = parsed.GetValue(_sheet),
    };
}
