using System.CommandLine;
using System.Text.Json.Serialization;
using HydroMonitor.Commands.Sources;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands;

/// <summary><c>hydromonitor check</c>: validates a plant file.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var (plant, json, data) = (Common.Plant(), Common.JsonOption(), Common.Data());
        var connect = new Option<bool>("--connect") { Description = "Also read each tag once, and explain each failure." };
        var command = new Command("check", "Validate a plant file, and list every mistake in it.") { plant, connect, data, json };
        command.SetAction((parsed, cancellation) => CheckAsync(
            parsed.GetRequiredValue(plant),
            parsed.GetValue(json),
            parsed.GetValue(connect) ? valid => ConnectionCheck.RunAsync(valid, parsed.GetRequiredValue(data), cancellation) : null,
            parsed));
        return command;
    }

    private static async Task<int> CheckAsync(string path, bool asJson, Func<PlantDefinition, Task<ConnectionCheck>>? connect, ParseResult parsed)
    {
        List<Remark> warnings = [];
        PlantDefinition plant;
        try
        {
            plant = PlantReader.Load(path, warnings.Add);
        }
        catch (PlantFileException refusal) when (asJson)
        {
            parsed.Output().WriteJson(new Result(path, Valid: false, refusal.Mistakes, warnings));
            throw;
        }

        warnings.ForEach(warning => parsed.Error().WriteLine($"warning: {warning.In(path)}"));
        var live = connect is null ? null : await connect(plant);
        if (asJson)
        {
            parsed.Output().WriteJson(new Result(path, Valid: true, [], warnings, live?.Sources, live?.Tags));
        }
        else
        {
            parsed.Output().WriteLine(
                $"{path} is valid. {Printable.Line(plant.Site)}: {Printable.Count(plant.Lines.Count, "line")}, {Printable.Count(plant.Tags.Count, "tag")}.");
            live?.Print(parsed.Output());
        }

        return live?.Conclude(parsed) ?? ExitCode.Success;
    }

    private sealed record Result(
        string File,
        bool Valid,
        IReadOnlyList<Remark> Errors,
        IReadOnlyList<Remark> Warnings,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<CheckedSource>? Sources = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<CheckedTag>? Tags = null);
}
