using System.Net;
using HydroMonitor.Access;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace HydroMonitor.Tests.Support;

/// <summary>The whole service inside the test's process, on a free port, watching a scripted PLC.</summary>
internal sealed class TestService : IAsyncDisposable
{
    public const string Password = "correct horse battery";

    private static readonly Lazy<string> PasswordHash = new(() => Credentials.HashPassword(Password));

    private readonly TemporaryFolder _folder = new();
    private readonly List<HttpClient> _clients = [];
    private readonly Action<IServiceCollection>? _replace;
    private readonly ServiceSettings _settings;
    private WebApplication _app = null!;

    private TestService(string plant, Func<ServiceSettings, ServiceSettings> adjust, Action<IServiceCollection>? replace)
    {
        _replace = replace;
        _settings = adjust(new()
        {
            Plant = PlantReader.Parse(plant),
            Data = DataFolder.Open(_folder.PathOf("data")),
            Urls = "http://127.0.0.1:0",
            Database = "none",
        });
    }

    /// <summary>The paste line, scanned too seldom for the engine to raise or clear anything during a test.</summary>
    public static string QuietPlant =>
        File.ReadAllText(Repository.Sample("plants/paste.yaml")).Replace("scan: 5 s", "scan: 1 h", StringComparison.Ordinal);

    public ScriptedSource Plc { get; } = new();

    public string DataPath => _settings.Data.Path;

    public Uri Address => new(_app.Urls.First());

    public static async Task<TestService> StartAsync(
        string? plant = null, Func<ServiceSettings, ServiceSettings>? adjust = null, Action<IServiceCollection>? replace = null)
    {
        var service = new TestService(plant ?? QuietPlant, adjust ?? (settings => settings), replace);
        await service.LaunchAsync();
        return service;
    }

    public T Get<T>() where T : notnull => _app.Services.GetRequiredService<T>();

    /// <summary>Comes back with the same data folder, on another port.</summary>
    public async Task RestartAsync()
    {
        await StopAsync();
        await LaunchAsync();
    }

    /// <summary>With no credentials but the cookies that it is given.</summary>
    public HttpClient Client(CookieContainer? cookies = null)
    {
        _clients.Add(new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false, CookieContainer = cookies ?? new() }) { BaseAddress = Address });
        return _clients[^1];
    }

    public HttpClient ClientAs(Role role)
    {
        var (client, token) = (Client(), Credentials.NewToken());
        Get<AccountStore>()
            .Add(new TokenAccount($"{role.Name()}-{_clients.Count}", role, Credentials.HashToken(token), DateTimeOffset.UnixEpoch, null));
        client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        return client;
    }

    /// <summary>A user whose password is <see cref="Password"/>.</summary>
    public void AddUser(string name, Role role) =>
        Get<AccountStore>().Add(new UserAccount(name, role, PasswordHash.Value, Credentials.NewSecret(), DateTimeOffset.UnixEpoch));

    /// <summary>Reports a condition as a detector would.</summary>
    public Alarm Report(AlarmKey key, Priority priority = Priority.High, string evidence = "The loss is 40 % above normal.", AlarmKey? cause = null) =>
        Get<LiveMonitor>().Use(engine =>
        {
            engine.Alarms.Report(new(key, priority, new(evidence, "Flush the line.")) { Cause = cause, Inputs = [new("PT101", 31.5, "bar")] });
            return engine.Alarms.FindPresent(key)!;
        });

    public void Clear(AlarmKey key) => Get<LiveMonitor>().Use(engine =>
    {
        engine.Alarms.Clear(key);
        return key;
    });

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await StopAsync();
        _folder.Dispose();
    }

    private Task LaunchAsync()
    {
        _app = ServiceHost.Build(_settings, services =>
        {
            services.AddSingleton<TagSourceFactory>(Plc.Connect);
            _replace?.Invoke(services);
        });
        return _app.StartAsync();
    }

    private async Task StopAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }
}
