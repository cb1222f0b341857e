using System.CommandLine;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.Local;
using Spectre.Console;

namespace HydroMonitor.Commands;

/// <summary>The arguments and options that several commands share, and the streams they write to.</summary>
internal static class Common
{
    public static Argument<string> Plant() => new("PLANT") { Description = "The plant file." };

    public static Option<bool> JsonOption() => new("--json") { Description = "Print JSON alone on standard output." };

    public static Option<string> Data() => new("--data")
    {
        Description = "The folder for local state.",
        HelpName = "DIR",
        DefaultValueFactory = _ => EnvironmentVariable.Find("HYDROMONITOR_DATA") ?? DataFolder.DefaultPath,
    };

    public static Option<string?> Database() => new("--database")
    {
        Description = "A PostgreSQL connection string; or set HYDROMONITOR_DATABASE. With neither, "
            + "a private PostgreSQL under the data folder is used; 'none' keeps no history.",
        HelpName = "CONN",
    };

    public static Option<string> Urls() => new("--urls")
    {
        Description = "Where to serve the console and the API; separate several with ';'.",
        HelpName = "U",
        DefaultValueFactory = _ => "http://127.0.0.1:5080",
    };

    /// <summary>Read here and not as the option's default, which --help would print with its password.</summary>
    public static string? ConnectionString(this ParseResult parsed, Option<string?> database) =>
        parsed.GetValue(database) ?? EnvironmentVariable.Find("HYDROMONITOR_DATABASE");

    public static TextWriter Output(this ParseResult parsed) => parsed.InvocationConfiguration.Output;

    public static TextWriter Error(this ParseResult parsed) => parsed.InvocationConfiguration.Error;

    /// <summary>Draws tables on standard output. Piped output gets no colour and is not folded to a terminal's width.</summary>
    public static IAnsiConsole Terminal(this ParseResult parsed)
    {
        var isTerminal = parsed.Output() == Console.Out && !Console.IsOutputRedirected;
        var terminal = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(parsed.Output()),
            Ansi = isTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isTerminal)
        {
            terminal.Profile.Width = 240;
        }

        return terminal;
    }

    /// <summary>Reads the plant file, and prints its warnings on standard error.</summary>
    public static PlantDefinition LoadPlant(this ParseResult parsed, Argument<string> plant)
    {
        var path = parsed.GetRequiredValue(plant);
        return PlantReader.Load(path, warning => parsed.Error().WriteLine($"warning: {warning.In(path)}"));
    }
}
