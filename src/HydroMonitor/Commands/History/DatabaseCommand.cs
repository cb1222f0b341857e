using System.CommandLine;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Schema;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Commands.History;

/// <summary><c>hydromonitor database</c>: how psql and Grafana get to the private database.</summary>
internal static class DatabaseCommand
{
    public static Command Create()
    {
        var data = Common.Data();
        var grafana = new Option<bool>("--grafana") { Description = "Print the variables that Grafana's provisioning needs instead." };
        var command = new Command(
            "database",
            "Print the private database's read-only address, with its password. It answers while the service runs.") { data, grafana };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(data);
            if (!File.Exists(Path.Combine(path, PrivatePostgres.AccessFile)))
            {
                throw new BadInputException(
                    $"'{path}' has no private database. A service makes one when it first runs there without --database.");
            }

            var access = new PrivatePostgres(DataFolder.Open(path)).Access;
            parsed.Output().WriteLine(parsed.GetValue(grafana)
                ? $"HYDROMONITOR_DB_ADDRESS=127.0.0.1:{access.Port}\nHYDROMONITOR_DB_NAME={PrivatePostgres.DatabaseName}\n"
                    + $"HYDROMONITOR_DB_SSLMODE=disable\nHYDROMONITOR_READER_PASSWORD={access.ReaderPassword}"
                : $"postgresql://{HistorySchema.Reader}:{access.ReaderPassword}@127.0.0.1:{access.Port}/{PrivatePostgres.DatabaseName}");
        });
        return command;
    }
}
