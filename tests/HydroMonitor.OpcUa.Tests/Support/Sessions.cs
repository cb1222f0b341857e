using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Tests.Support;

internal static class Sessions
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>No security, and a deadline that a busy machine does not reach.</summary>
    public static ClientOptions Plain(string endpoint) => new(UaEndpoint.Parse(endpoint)) { Mode = SecurityMode.None, Timeout = TimeSpan.FromMinutes(2) };

    public static Task<Session> OpenAsync(this ClientOptions options) => Session.OpenAsync(options, Cancellation);

    public static Task<UaException> RefusalAsync(this ClientOptions options) => Assert.ThrowsAsync<UaException>(options.OpenAsync);

    public static ReadItem Item(this Session session, string name, int? element = null) =>
        new(session.Resolve(NodeAddress.Parse($"nsu=urn:plant;s={name}"))!.Value, element);

    public static async Task<NumericValue[]> PollAsync(this Session session, params ReadItem[] items)
    {
        var values = new NumericValue[items.Length];
        await session.ReadAsync(new ReadPlan(items), values, Cancellation);
        return values;
    }

    public static async Task<double> ValueAsync(this Session session, string name) => (await session.PollAsync(session.Item(name)))[0].Value;

    public static bool AnyHolds(this IEnumerable<byte[]> chunks, ReadOnlySpan<byte> bytes) =>
        chunks.SelectMany(chunk => chunk).ToArray().AsSpan().IndexOf(bytes) >= 0;
}
