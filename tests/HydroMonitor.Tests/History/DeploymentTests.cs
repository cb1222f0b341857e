using HydroMonitor.Storage.History.Private;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.History;

public sealed class DeploymentTests
{
    public static TheoryData<string> Plants =>
        [.. Directory.GetFiles(Repository.PathOf("deploy/plants")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Plants))]
    public async Task An_example_plant_has_no_mistake_and_no_warning(string file)
    {
        var result = await Cli.RunAsync("check", Repository.PathOf($"deploy/plants/{file}"));

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
    }

    [Fact]
    public async Task The_roles_of_the_set_up_script_are_enough_for_the_service_and_for_Grafana()
    {
        await using var server = await OwnServer.CreateAsync();
        await Query.RunAsync(server.Address, "CREATE ROLE admin SUPERUSER LOGIN PASSWORD 'admin'");
        var admin = TestPostgres.With(
            server.Address, settings => (settings.Database, settings.Username, settings.Password) = ("postgres", "admin", "admin"));
        await Query.RunAsync(admin, "DROP DATABASE hydromonitor");
        await Query.RunAsync(admin, "DROP ROLE hydromonitor_reader; ALTER ROLE hydromonitor RENAME TO first");

        var psql = await server.DescribeClientAsync(
            "psql", "-X", "-U", "admin", "-d", "postgres", "-f", Repository.PathOf("deploy/database.sql"));
        (psql.Environment["PGPASSWORD"], psql.Environment["HYDROMONITOR_PASSWORD"], psql.Environment["HYDROMONITOR_READER_PASSWORD"]) =
            ("admin", "it's mine", "theirs");
        await Programs.RunAsync(psql, TestContext.Current.CancellationToken);

        var owner = TestPostgres.With(server.Address, settings => settings.Password = "it's mine");
        await using var watched = await WatchedService.StartAsync(owner);
        await watched.CatchUpAsync(owner);
        await watched.AssertEveryScanIsStoredOnceAsync($"postgresql://hydromonitor_reader:theirs@127.0.0.1:{server.Port}/hydromonitor");
    }
}
