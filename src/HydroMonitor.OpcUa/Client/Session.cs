using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Client;

/// <summary>A logged-in session. When a call throws <see cref="UaException"/>, dispose of the session and open another.</summary>
internal sealed class Session(SecureChannel channel, NodeId token, TimeProvider time) : IAsyncDisposable
{
    private static readonly TimeSpan CloseLimit = TimeSpan.FromSeconds(2);

    private readonly BatchLimit _reads = new();
    private readonly SemaphoreSlim _turn = new(1);
    private string[] _namespaces = [];

    public BatchLimit Writes { get; } = new();

    public BatchLimit MonitoredItems { get; } = new();

    /// <summary>Namespace URIs by index, as of the last <see cref="RefreshNamespacesAsync"/>.</summary>
    public IReadOnlyList<string> Namespaces => _namespaces;

    /// <summary>Null on a channel with no security.</summary>
    public X509Certificate2? OwnCertificate { get; init; }

    /// <summary>The server's certificate and its authorities', if the session rests on them.</summary>
    public IReadOnlyList<X509Certificate2> ServerChain { get; init; } = [];

    public static Task<Session> OpenAsync(ClientOptions options, CancellationToken cancellation) => SessionOpener.OpenAsync(options, cancellation);

    /// <summary>The node's id in this session, or null if the server has no such namespace.</summary>
    public NodeId? Resolve(NodeAddress address)
    {
        if (address.NamespaceUri is null)
        {
            return address.Id;
        }

        var index = Array.IndexOf(_namespaces, address.NamespaceUri);
        return index < 0 ? null : address.Id with { Namespace = (ushort)index };
    }

    /// <summary>The address that will still find this node in a later session.</summary>
    public NodeAddress AddressOf(NodeId node) => node.Namespace > 0 && Namespaces.ElementAtOrDefault(node.Namespace) is { Length: > 0 } uri
        ? new NodeAddress(node with { Namespace = 0 }, uri)
        : new NodeAddress(node);

    /// <summary>Polls: fills <paramref name="values"/> with one number for each item of the plan.</summary>
    public Task ReadAsync(ReadPlan plan, Memory<NumericValue> values, CancellationToken cancellation) =>
        ReadAsync(plan, (response, start, count) => plan.ReadResponse(response, start, values.Span.Slice(start, count)), cancellation);

    /// <summary>Reads attributes and values of any type.</summary>
    public async Task<DataValue[]> ReadAsync(IReadOnlyList<ReadItem> items, CancellationToken cancellation)
    {
        var values = new DataValue[items.Count];
        await ReadAsync(
            new ReadPlan(items),
            (response, start, count) =>
            {
                response.ExpectResults(count);
                for (var i = start; i < start + count; i++)
                {
                    values[i] = response.ReadDataValue();
                }

                return values.Skip(start).Take(count).Any(value => value.Status == StatusCode.BadTooManyOperations);
            },
            cancellation);
        return values;
    }

    /// <summary>Reads the namespace table again, which also keeps an idle session alive.</summary>
    /// <returns>Whether the table has changed.</returns>
    public async Task<bool> RefreshNamespacesAsync(CancellationToken cancellation)
    {
        var table = (await ReadAsync([new ReadItem(StandardIds.NamespaceArray)], cancellation))[0];
        var uris = table.Value.Elements ?? throw UaException.Refused(table.Status, "to list its namespaces");
        var before = _namespaces;
        _namespaces = [.. uris.Take(ushort.MaxValue + 1).Select(uri => uri.Content as string ?? "")];
        return !_namespaces.SequenceEqual(before);
    }

    public async Task LearnServerAsync(CancellationToken cancellation)
    {
        await RefreshNamespacesAsync(cancellation);
        var limits = await ReadAsync(
            [new(StandardIds.MaxNodesPerRead), new(StandardIds.MaxNodesPerWrite), new(StandardIds.MaxMonitoredItemsPerCall)], cancellation);
        _reads.LowerTo(limits[0]);
        Writes.LowerTo(limits[1]);
        MonitoredItems.LowerTo(limits[2]);
    }

    /// <summary>Calls take turns, since some PLCs count items across all open calls. A write gets in between two batches of a poll.</summary>
    public async Task<T> CallAsync<T>(
        Service service, Action<UaWriter> writeRequest, Func<UaReader, T> readResponse, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            return await channel.CallAsync(service, token, writeRequest, readResponse, cancellation);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>The server may hold this call for <paramref name="keepAlive"/>, so it does not take a turn.</summary>
    public Task PublishAsync(Action<UaWriter> writeRequest, Func<UaReader, bool> readResponse, TimeSpan keepAlive, CancellationToken cancellation) =>
        channel.CallAsync(Service.Publish, token, writeRequest, readResponse, cancellation, extraWait: keepAlive);

    /// <summary>Frees the session and its subscriptions on the server. If that fails, they time out there.</summary>
    public async ValueTask DisposeAsync()
    {
        Task closing = channel.CallAsync(Service.CloseSession, token, request => request.WriteBoolean(true), _ => true, CancellationToken.None);
        await closing.WaitAsync(CloseLimit, time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await channel.DisposeAsync();
    }

    private Task ReadAsync(ReadPlan plan, Func<UaReader, int, int, bool> readBatch, CancellationToken cancellation) =>
        _reads.RunAsync(plan.Count, async (start, count) =>
        {
            var tooMany = await CallAsync(
                Service.Read, request => plan.WriteRequest(request, start, count), response => readBatch(response, start, count), cancellation);
            BatchLimit.ThrowIfTooMany(tooMany, count);
        });
}
