using System.Diagnostics;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Simulator;
using HydroMonitor.Storage.History;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Npgsql;

namespace HydroMonitor.Tests.History;

public sealed class DashboardTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Grafanas_schema_accepts_every_dashboard_and_no_misspelt_one()
    {
        using var folder = new TemporaryFolder();
        var good = File.ReadAllText(Repository.PathOf("grafana/dashboards/hydraulics.json"));
        (string Right, string Wrong)[] slips =
            [("\"graphTooltip\"", "\"graphToolTip\""), ("\"spanNulls\"", "\"spanNull\""), ("\"multi\",", "\"many\",")];
        var misspelt = slips.Select((slip, i) => folder.Write($"{i}.json", good.Replace(slip.Right, slip.Wrong, StringComparison.Ordinal)))
            .ToArray();

        string[] arguments =
            [Repository.PathOf("tests/grafana/validate.js"), .. Dashboard.All.Select(dashboard => dashboard.Path), .. misspelt];
        using var node = Process.Start(new ProcessStartInfo("node", arguments) { RedirectStandardOutput = true })!;
        var report = await node.StandardOutput.ReadToEndAsync(Token);

        Assert.Equal(misspelt, report.Split('\n').Where(line => line.StartsWith('/')).Select(line => line.Split(':')[0]).Distinct());
        Assert.Contains("10 dashboards", report, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_dashboard_has_units_alarm_annotations_and_links_that_keep_the_line()
    {
        Assert.Equal(
            ["alarms", "health", "hydraulics", "maintenance", "overview", "restart", "suction"],
            Dashboard.All.Select(dashboard => dashboard.Name));
        Assert.Contains(
            "uid: hydromonitor\n",
            File.ReadAllText(Repository.PathOf("grafana/provisioning/datasources/hydromonitor.yaml")),
            StringComparison.Ordinal);
        Assert.All(Dashboard.All, dashboard =>
        {
            var link = dashboard.Json.GetProperty("links")[0];
            Assert.Equal(dashboard.Json.GetProperty("tags")[0].GetString(), link.GetProperty("tags")[0].GetString());
            Assert.True(link.GetProperty("includeVars").GetBoolean());
            Assert.False(dashboard.LineVariable.TryGetProperty("allValue", out _));
            Assert.Contains(dashboard.Queries, query => query.Format == "annotation");
            Assert.All(
                dashboard.Panels, panel => Assert.Equal("hydromonitor", panel.GetProperty("datasource").GetProperty("uid").GetString()));
            Assert.All(
                dashboard.Panels.Where(panel => !panel.GetProperty("type").ValueEquals("table")),
                panel => Assert.True(panel.GetProperty("fieldConfig").GetProperty("defaults").TryGetProperty("unit", out _)));
        });
    }

    [Fact]
    public async Task Every_query_gives_the_read_only_role_rows_of_the_right_shape_on_demo_history()
    {
        var (database, now) = (await TestPostgres.NewDatabaseAsync(), TimeProvider.System.GetUtcNow());
        await ImportAShiftAsync(database, now.AddHours(-8));
        var end = await RunTheDemoAsync(database);
        await using var reader = new NpgsqlConnection(ConnectionStrings.Parse(await TestPostgres.AsReaderAsync(database)).ConnectionString);
        await reader.OpenAsync(Token);

        List<string> problems = [];
        foreach (var dashboard in Dashboard.All)
        {
            var offered = await reader.QueryAsync(dashboard.Queries.First().Sql, [], row => row.GetString(0), Token);
            string[] chosen = dashboard.LineVariable.GetProperty("multi").GetBoolean()
                ? [.. offered]
                : [dashboard.Name == "suction" ? "coal-1" : "paste-1"];
            Assert.Subset(offered.ToHashSet(), chosen.ToHashSet());
            foreach (var query in dashboard.Queries)
            {
                foreach (var range in new[] { TimeSpan.FromHours(10), TimeSpan.FromDays(7), TimeSpan.FromDays(365) })
                {
                    var columns = await ReadAsync(reader, Dashboard.Expand(query, chosen, end - range, end));
                    problems.AddRange(ProblemsOf(query.Format, columns).Select(problem => $"{query.Name}, over {range}: {problem}"));
                }

                await ReadAsync(reader, Dashboard.Expand(query, [], now, end));
                await ReadAsync(reader, Dashboard.Expand(query, ["it's"], now, end));
            }
        }

        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }

    private static IEnumerable<string> ProblemsOf(string format, ILookup<string, object> columns)
    {
        var cells = columns.Where(column => column.Key != "time").SelectMany(column => column).ToArray();
        (bool IsMet, string Rule)[] rules = format switch
        {
            "time_series" =>
            [
                (columns["time"].Any() && columns["time"].All(time => time is DateTime or decimal), "'time' must be a time in every row"),
                (columns["time"].SequenceEqual(columns["time"].Order()), "'time' must ascend"),
                (cells.Any(cell => cell is double or long), "it must have a number"),
                (columns.All(column => column.Key == "metric" || !column.Any(cell => cell is string)), "only 'metric' may be text"),
            ],
            "annotation" =>
            [
                (columns.Select(column => column.Key).SequenceEqual(
                    ["time", "timeend", "text", "tags"]), "it must have time, timeend, text and tags"),
                (!cells.Contains(DBNull.Value), "nothing may be null"),
            ],
            _ => [(cells.Any(cell => cell is not DBNull), "it must have a value")],
        };
        return rules.Append((IsMet: cells.OfType<double>().All(double.IsFinite), Rule: "numbers must be finite")).Where(rule => !rule.IsMet)
            .Select(rule => rule.Rule);
    }

    private static async Task<ILookup<string, object>> ReadAsync(NpgsqlConnection reader, string sql) =>
        (await reader.QueryAsync(
            sql,
            [],
            row => Enumerable.Range(0, row.FieldCount).Select(i => (Name: row.GetName(i), Cell: row.GetValue(i))).ToArray(),
            Token))
            .SelectMany(row => row).ToLookup(cell => cell.Name, cell => cell.Cell);

    // The demo's plant before the demo: it has a long stop with its restart, and a blocked inlet.
    private static async Task ImportAShiftAsync(string address, DateTimeOffset start)
    {
        var plant = new Simulation(seed: 1) { Origin = start };
        var engine = new Engine(plant.Plant, new AlarmManager());
        plant.Time.After(TimeSpan.FromHours(2), () => plant.Paste.Controls.Run = false);
        plant.Time.After(TimeSpan.FromHours(2), () => plant.Coal.Suction.InletBlockage.MoveTo(2.2, TimeSpan.FromMinutes(10)));
        plant.Time.After(TimeSpan.FromHours(3), () => plant.Paste.Controls.Run = true);
        await using var database = await HistoryDatabase.ForCommandAsync("unused", address, Token);
        await using var import = await HistoryImport.BeginAsync(database, engine, Token);
        foreach (var scan in plant.Commission().Concat(plant.Run(TimeSpan.FromHours(2))))
        {
            engine.Evaluate(scan);
            await import.AddAsync(scan, engine.Alarms.TakeEvents(), Token);
        }

        await import.CompleteAsync(Token);
    }

    private static async Task<DateTimeOffset> RunTheDemoAsync(string database)
    {
        await using var demo = new RunningProgram(
            ["demo", "--scenario", "plug", "--speed", "200", "--urls", "http://127.0.0.1:0", "--database", database]);
        await Query.EventuallyAsync(database, "SELECT FROM protective_writes, alarms WHERE kind = 'plugging' AND worker IS NOT NULL");
        await demo.StopAsync();
        return await Query.ValueAsync<DateTimeOffset>(database, "SELECT max(last_scan) FROM workers");
    }
}
