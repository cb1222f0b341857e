namespace HydroMonitor.TestSupport.OpcUa;

/// <summary>An independent OPC UA server, node-opcua, on a free port of loopback.</summary>
public sealed class TestPlc : IAsyncDisposable
{
    private readonly int _id;

    private TestPlc(int id, int port) => (_id, Port) = (id, port);

    public int Port { get; }

    public string Endpoint => $"opc.tcp://127.0.0.1:{Port}";

    public static async Task<TestPlc> StartAsync(PlcOptions? options = null, params PlcVariable[] variables)
    {
        var started = await NodeHost.SendAsync<Started>("start", plc: null, options ?? new PlcOptions());
        var plc = new TestPlc(started.Plc, started.Port);
        await plc.SetAsync(variables);
        return plc;
    }

    /// <summary>Sets variables, all at one moment, and creates those that are new.</summary>
    public Task SetAsync(params PlcVariable[] variables) => NodeHost.SendAsync<object>("set", _id, variables);

    public Task<T> GetAsync<T>(string name) => NodeHost.SendAsync<T>("get", _id, new { name });

    public Task RemoveAsync(string name) => NodeHost.SendAsync<object>("remove", _id, new { name });

    public Task<PlcObservations> SeenAsync() => NodeHost.SendAsync<PlcObservations>("seen", _id);

    public async ValueTask DisposeAsync() => await NodeHost.SendAsync<object>("stop", _id);

    private sealed record Started(int Plc, int Port);
}

/// <summary>A variable, at <c>nsu=urn:plant;s=NAME</c> unless it has an <see cref="Id"/>.</summary>
/// <param name="Type">An OPC UA built-in type.</param>
public sealed record PlcVariable(string Name, object Value, string Type = "Double", bool IsWritable = false)
{
    /// <summary>Such as <c>i=7</c>.</summary>
    public string? Id { get; init; }

    /// <summary>The variable to put this one under.</summary>
    public string? Parent { get; init; }

    public string? Status { get; init; }

    public string? SourceTime { get; init; }

    /// <summary>Makes it an analogue item with this engineering unit.</summary>
    public string? Unit { get; init; }
}

/// <summary>By default a server offers every policy and mode, trusts every client, and allows anonymous logins.</summary>
public sealed record PlcOptions
{
    public IReadOnlyList<string>? Modes { get; init; }

    public string? User { get; init; }

    public string? Password { get; init; }

    public bool AllowsAnonymous { get; init; } = true;

    public bool TrustsClients { get; init; } = true;

    /// <summary>PEM, for the application <c>urn:test-plc</c>. With none, node-opcua makes its own.</summary>
    public string? Certificate { get; init; }

    public string? Key { get; init; }

    public int? MaxNodesPerCall { get; init; }

    /// <summary>Enforces <see cref="MaxNodesPerCall"/>, but claims to have no limit.</summary>
    public bool HidesLimits { get; init; }

    /// <summary>Shifts the index of <c>urn:plant</c>.</summary>
    public int NamespacesBefore { get; init; }

    /// <summary>The host name in its endpoint descriptions. It listens on 127.0.0.1 whatever this is.</summary>
    public string? AdvertisedHost { get; init; }

    /// <summary>One of the <c>misbehaviours</c> in plc.js.</summary>
    public string? Misbehaviour { get; init; }
}

/// <summary>What the server has seen of its clients.</summary>
/// <param name="Requests">How many, by service.</param>
/// <param name="Security">The mode and policy of the channel that last read.</param>
public sealed record PlcObservations(
    int Sessions, IReadOnlyDictionary<string, int> Requests, int LargestRead, int MostReadsAtOnce, double SessionTimeout, string? Security);
