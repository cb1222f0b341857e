using System.CommandLine;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Commands.Sources;

/// <param name="Value">In the tag's own unit; null where it is bad.</param>
internal sealed record CheckedTag(string Name, double? Value, Quality Quality, string Unit, string? Source, string? Problem);

/// <param name="Problem">Why it could not be read.</param>
internal sealed record CheckedSource(string Name, string Endpoint, string? Problem = null, string? Warning = null);

/// <summary><c>hydromonitor check --connect</c>: reads each tag once, as the service would, and explains each failure.</summary>
internal sealed record ConnectionCheck(IReadOnlyList<CheckedSource> Sources, IReadOnlyList<CheckedTag> Tags)
{
    public bool HasPassed => Sources.All(source => source.Problem is null) && Tags.All(tag => tag.Quality != Quality.Bad);

    /// <exception cref="BadInputException">A password is missing.</exception>
    public static async Task<ConnectionCheck> RunAsync(PlantDefinition plant, string dataFolder, CancellationToken cancellation)
    {
        CertificateStore Store() => DataFolder.Open(dataFolder).Certificates(TimeProvider.System);
        var options = plant.Sources.Select(source => source.ToClientOptions(Store, TimeProvider.System)).ToList();
        var bySource = plant.Tags.ToLookup(tag => tag.Address?.Source.Name);
        var results = plant.Tags.Select(tag => Result(tag, Reading.Missing, "It has no 'source' and 'node'.")).ToArray();
        var sources = await Task.WhenAll(plant.Sources.Select((source, i) => ReadAsync(source, options[i], [.. bySource[source.Name]], results, cancellation)));
        return new ConnectionCheck(sources, results);
    }

    /// <summary>A line for each tag.</summary>
    public void Print(TextWriter output)
    {
        var width = Tags.Select(tag => tag.Name.Length).DefaultIfEmpty().Max();
        var unread = Sources.Where(source => source.Problem is not null).Select(source => source.Name).ToHashSet<string?>();
        foreach (var tag in Tags)
        {
            var problem = unread.Contains(tag.Source) ? $"The source {tag.Source} could not be read." : tag.Problem;
            output.WriteLine($"{tag.Name.PadRight(width)}  {tag.Value,12:G7} {tag.Unit,-6}  {tag.Quality.Name(),-9}  {problem}".TrimEnd());
        }

        output.WriteLine(string.Join(", ", new[] { Quality.Good, Quality.Uncertain, Quality.Bad }
            .Select(quality => $"{Tags.Count(tag => tag.Quality == quality)} {quality.Name()}")) + ".");
    }

    /// <summary>Says on standard error what is wrong with each source, and gives the exit code.</summary>
    public int Conclude(ParseResult parsed)
    {
        foreach (var source in Sources.Where(source => (source.Problem ?? source.Warning) is not null))
        {
            parsed.Error().WriteLine(source.Problem is null ? $"warning: {source.Warning}" : $"Source {source.Name}: {source.Problem}");
        }

        return HasPassed ? ExitCode.Success : ExitCode.Failure;
    }

    private static CheckedTag Result(TagDefinition tag, Reading reading, string? problem) =>
        new(tag.Name, reading.Value.OrNull(), reading.Quality, tag.Unit.Symbol, tag.Address?.Source.Name, problem);

    private static async Task<CheckedSource> ReadAsync(
        SourceDefinition source, ClientOptions options, TagDefinition[] tags, CheckedTag[] results, CancellationToken cancellation)
    {
        var outcome = new CheckedSource(source.Name, source.Endpoint.OriginalString);
        try
        {
            await using var session = await Session.OpenAsync(options, cancellation);
            var values = new NumericValue[tags.Length];
            await session.ReadAsync(new ReadPlan([.. tags.Select(tag => session.Locate(tag.Address!))]), values, cancellation);
            foreach (var (tag, value) in tags.Zip(values))
            {
                var reading = value.ToReading(tag.Address!.Scale, tag.Address.Offset);
                results[tag.Index] = Result(tag, reading, reading.Quality == Quality.Good ? null : session.Explain(tag.Address, value.Status));
            }

            var expiry = options.Certificates is { } store ? ExpiryWatch.Warning(session, source, store, options.Time.GetUtcNow()) : null;
            return outcome with { Warning = expiry is null ? null : $"{expiry.Text} {expiry.Action}" };
        }
        catch (UaException failure)
        {
            Array.ForEach(tags, tag => results[tag.Index] = Result(tag, Reading.Missing, failure.Message));
            return outcome with { Problem = failure.Message };
        }
    }
}
