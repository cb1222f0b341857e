using System.CommandLine;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History;

namespace HydroMonitor.Commands.Recordings;

/// <summary>A period of stored history, both ends included.</summary>
internal sealed record Period(DateTimeOffset From, DateTimeOffset To)
{
    public BadInputException Empty(IEnumerable<string> lines) => new(
        $"History has no scan of {Printable.List([.. lines])} from {Printable.Time(From)} to {Printable.Time(To)}. Check the times, " +
        "and --data or --database.");
}

/// <summary>The options of a command that reads either files or stored history.</summary>
internal sealed class PeriodOptions
{
    private readonly Option<string?> _from =
        new("--from") { Description = "Read stored history, from this time on, in place of files.", HelpName = "TIME" };
    private readonly Option<string?> _to = new("--to") { Description = "The end of that period; by default, now.", HelpName = "TIME" };
    private readonly Option<string> _data = Common.Data();
    private readonly Option<string?> _database = Common.Database();

    public void AddTo(Command command) => Array.ForEach<Option>([_from, _to, _data, _database], command.Add);

    /// <returns>Null where files are to be read.</returns>
    public Period? Read(ParseResult parsed, TimeZoneInfo zone, bool hasFiles)
    {
        var (from, to) = (parsed.Time(_from, zone), parsed.Time(_to, zone));
        if (hasFiles ? (from ?? to) is not null : from is null)
        {
            throw new BadInputException("Give either a recording's files, or --from and --to for stored history.");
        }

        var period = from is { } start ? new Period(start, to ?? TimeProvider.System.GetUtcNow()) : null;
        return period?.From >= period?.To ? throw new BadInputException("--from must be before --to.") : period;
    }

    public Task<HistoryDatabase> OpenAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (data, connection) = (parsed.GetRequiredValue(_data), parsed.ConnectionString(_database));
        return connection is null && !Directory.Exists(data)
            ? throw new BadInputException(
                $"There is no history in {data}. Give the service's --data or --database, or import a recording first.")
            : HistoryDatabase.ForCommandAsync(data, connection, cancellation);
    }
}
