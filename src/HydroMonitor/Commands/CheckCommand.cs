using System.CommandLine;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands;

/// <summary><c>hydromonitor check</c>: validates a plant file.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var (plant, json) = (Common.Plant(), Common.JsonOption());
        var command = new Command("check", "Validate a plant file, and list every mistake in it.") { plant, json };
        command.SetAction(parsed => Check(parsed.GetRequiredValue(plant), parsed.GetValue(json), parsed));
        return command;
    }

    private static int Check(string path, bool asJson, ParseResult parsed)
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
        if (asJson)
        {
            parsed.Output().WriteJson(new Result(path, Valid: true, [], warnings));
        }
        else
        {
            parsed.Output().WriteLine($"{path} is valid. {plant.Site}: {Count(plant.Lines.Count, "line")}, {Count(plant.Tags.Count, "tag")}.");
        }

        return ExitCode.Success;
    }

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private sealed record Result(string File, bool Valid, IReadOnlyList<Remark> Errors, IReadOnlyList<Remark> Warnings);
}
