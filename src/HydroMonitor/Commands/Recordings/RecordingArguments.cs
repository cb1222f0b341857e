using System.CommandLine;
using HydroMonitor.Files;
using HydroMonitor.Files.Recordings;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Recordings;

/// <summary>A command's recording files, and the options that settle what they leave open.</summary>
internal sealed class RecordingArguments(bool isRequired = true)
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The recording: one or more CSV, .gz or Excel files.",
        Arity = isRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
    };

    private readonly TableArguments _table = new();
    private readonly ChoiceOption<DateOrder> _dateOrder = new("--date-order", "How to read a date such as 02/03/2026.");
    private readonly ChoiceOption<Sampling> _sampling = new("--sampling", "Whether a tag that falls silent is missing, or unchanged.");
    private readonly Option<string?> _timeZone =
        new("--time-zone") { Description = "The zone of times that name none, in place of the plant's.", HelpName = "ZONE" };
    private readonly Option<string?> _timeColumn =
        new("--time-column") { Description = "The heading of the column with the time.", HelpName = "NAME" };
    private readonly Option<string?> _start = new("--start") { Description = "When a recording with no dates began.", HelpName = "TIME" };
    private readonly Option<bool> _allowMissing =
        new("--allow-missing") { Description = "Read a tag that has no column as a failed instrument." };

    public void AddTo(Command command)
    {
        command.Add(_files);
        Option[] options = [_dateOrder, _timeZone, _timeColumn, _start, .. _table.All, _sampling, _allowMissing];
        Array.ForEach(options, command.Add);
    }

    public IReadOnlyList<string> Paths(ParseResult parsed)
    {
        var paths = parsed.GetValue(_files) ?? [];
        var options = parsed.CommandResult.Command.Options.Select(option => option.Name);
        return Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } slip
            ? throw new BadInputException($"{Printable.Quote(slip)} is not an option.{Spelling.DidYouMean(slip, options)}")
            : paths;
    }

    public RecordingOptions Options(ParseResult parsed, TimeZoneInfo plantZone)
    {
        var zone = parsed.GetValue(_timeZone) is not { } id ? null
            : TimeZoneInfo.TryFindSystemTimeZoneById(id, out var found) ? found
            : throw new BadInputException(
                $"--time-zone {Printable.Quote(id)} is not a zone that this machine knows, such as Europe/Berlin or UTC.");
        return new()
        {
            Table = _table.In(parsed),
            DateOrder = _dateOrder.In(parsed),
            TimeZone = zone,
            TimeColumn = parsed.GetValue(_timeColumn),
            Start = parsed.Time(_start, zone ?? plantZone),
            Sampling = _sampling.In(parsed),
            AllowsMissing = parsed.GetValue(_allowMissing),
        };
    }

    /// <summary>Reads the files, and says on standard error what became of their rows.</summary>
    public Recording Read(ParseResult parsed, PlantDefinition plant, CancellationToken cancellation = default)
    {
        Recording recording;
        using (var progress = new ProgressLine(parsed.Error(), "Reading"))
        {
            recording = Recording.Read(
                plant, Paths(parsed), Options(parsed, plant.TimeZone) with { Progress = progress.Show, Cancellation = cancellation });
        }

        foreach (var file in recording.Files)
        {
            parsed.Error().WriteLine(file.Summary);
        }

        return recording;
    }

    /// <summary>Says what was assumed or left out. Call it after the scans, which find the gaps.</summary>
    public static void WriteRemarks(ParseResult parsed, Recording recording)
    {
        foreach (var remark in recording.Remarks)
        {
            parsed.Error().WriteLine($"note: {remark}");
        }
    }
}
