using System.Collections.Concurrent;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>
/// The client's end of one connection. Calls may overlap, and each has a deadline. The first fault of the link ends the channel
/// for good: it never reconnects, since its owner does that.
/// </summary>
internal sealed class SecureChannel : IAsyncDisposable
{
    private const double RenewAtShareOfLifetime = 0.75;
    private const uint TokenLifetimeMs = 3_600_000;
    private const uint MinTokenLifetimeMs = 100;

    private readonly ConcurrentDictionary<uint, PendingCall> _pending = new();
    private readonly SemaphoreSlim _sending = new(1);
    private readonly CancellationTokenSource _ended = new();
    private readonly UaWriter _request = new();
    private readonly Stream _stream;
    private readonly MessageStream _messages;
    private readonly SecurityHeaders _headers;
    private readonly ChannelSecurity? _security;
    private readonly TimeSpan _timeout;
    private readonly TimeProvider _time;
    private UaException? _failure;
    private uint _lastRequestId;
    private byte[] _serverNonce = [];

    private SecureChannel(Stream stream, MessageStream messages, SecurityHeaders headers, ChannelSecurity? security, TimeSpan timeout, TimeProvider time)
    {
        (_stream, _messages, _headers, _security, _timeout, _time) = (stream, messages, headers, security, timeout, time);
    }

    /// <param name="security">Null for the policy None.</param>
    public static async Task<SecureChannel> OpenAsync(
        UaEndpoint endpoint, ChannelSecurity? security, TimeSpan timeout, TimeProvider time, CancellationToken cancellation)
    {
        var headers = new SecurityHeaders(security);
        var (stream, messages) = await Dialer.ConnectAsync(endpoint, headers, timeout, time, cancellation);
        var channel = new SecureChannel(stream, messages, headers, security, timeout, time);
        try
        {
            var opening = channel.RequestTokenAsync(isRenewal: false, cancellation);
            _ = channel.ReceiveAsync();
            _ = channel.RenewAsync(await opening);
            return channel;
        }
        catch (Exception e)
        {
            channel.End(e);
            throw;
        }
    }

    /// <param name="readResponse">Runs as the response arrives, and must not keep the reader.</param>
    /// <param name="extraWait">How long the server may rightly hold the request before it answers.</param>
    public async Task<T> CallAsync<T>(
        Service service,
        NodeId sessionToken,
        Action<UaWriter> writeRequest,
        Func<UaReader, T> readResponse,
        CancellationToken cancellation,
        TimeSpan extraWait = default)
    {
        cancellation.ThrowIfCancellationRequested();
        var header = new RequestHeader(service, sessionToken, Interlocked.Increment(ref _lastRequestId));
        var call = new PendingCall<T>(service, readResponse);
        var timeout = _timeout + extraWait;
        _pending[header.Handle] = call;

        // Not awaited: the deadline must hold when sending blocks, and giving up must not leave half a chunk on the wire.
        _ = SendAsync(header, writeRequest, timeout);
        try
        {
            return await call.Result.WaitAsync(timeout, _time, cancellation);
        }
        catch (TimeoutException)
        {
            throw End(new UaException(StatusCode.BadTimeout, $"The server did not answer {service} within {timeout.TotalSeconds:0.#} s."));
        }
    }

    public async ValueTask DisposeAsync()
    {
        var goodbye = SendAsync(new RequestHeader(Service.CloseSecureChannel, default, Interlocked.Increment(ref _lastRequestId)), _ => { }, _timeout);
        await goodbye.WaitAsync(TimeSpan.FromSeconds(1), _time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        End(new UaException(StatusCode.BadSecureChannelClosed, "The connection was closed."));
    }

    private async Task SendAsync(RequestHeader header, Action<UaWriter> writeRequest, TimeSpan timeout)
    {
        await _sending.WaitAsync();
        try
        {
            _request.Length = 0;
            header.Write(_request, _time.GetUtcNow(), timeout);
            writeRequest(_request);
            await _messages.SendAsync(PendingCall.MessageTypeOf(header.Service), header.Handle, _request.Written, _ended.Token);
        }
        catch (UaException e) when (e.Status == StatusCode.BadRequestTooLarge && _pending.TryRemove(header.Handle, out var call))
        {
            call.Fail(e);
        }
        catch (Exception e)
        {
            End(e);
        }
        finally
        {
            _sending.Release();
        }
    }

    private async Task ReceiveAsync()
    {
        try
        {
            while (true)
            {
                var message = await _messages.ReceiveAsync(_ended.Token);
                var call = _pending.GetValueOrDefault(message.RequestId) ?? throw UaException.Malformed("it answers no request");
                call.Answer(message);
                _pending.TryRemove(message.RequestId, out _);
            }
        }
        catch (Exception e)
        {
            End(e);
        }
    }

    private async Task RenewAsync(TimeSpan lifetime)
    {
        try
        {
            while (true)
            {
                await Task.Delay(lifetime * RenewAtShareOfLifetime, _time, _ended.Token);
                lifetime = await RequestTokenAsync(isRenewal: true, _ended.Token);
            }
        }
        catch (Exception e)
        {
            End(e);
        }
    }

    private Task<TimeSpan> RequestTokenAsync(bool isRenewal, CancellationToken cancellation)
    {
        var nonce = _security is null ? [] : Nonces.Create();
        return CallAsync(
            Service.OpenSecureChannel,
            sessionToken: default,
            request =>
            {
                request.WriteUInt32(0); // Protocol version.
                request.WriteInt32(isRenewal ? 1 : 0);
                request.WriteInt32((int)(_security?.Mode ?? SecurityMode.None));
                request.WriteBytes(nonce);
                request.WriteUInt32(TokenLifetimeMs);
            },
            response => AcceptToken(response, nonce),
            cancellation);
    }

    // This runs before the next chunk is read, which may already use the new token.
    private TimeSpan AcceptToken(UaReader response, byte[] ownNonce)
    {
        response.ReadUInt32(); // Protocol version.
        var (channelId, tokenId) = (response.ReadUInt32(), response.ReadUInt32());
        response.ReadTime(); // The lifetime counts from now, on our clock: the server's may be wrong.
        var lifetime = TimeSpan.FromMilliseconds(Math.Clamp(response.ReadUInt32(), MinTokenLifetimeMs, TokenLifetimeMs));
        var serverNonce = response.ReadBytes().ToArray();
        if (_security is not null)
        {
            Nonces.Check(serverNonce, ownNonce, _serverNonce);
        }

        _serverNonce = serverNonce;
        _headers.UseToken(channelId, tokenId, _security?.ProtectMessages(ownNonce, serverNonce) ?? NoProtection.Instance);
        return lifetime;
    }

    /// <summary>Ends the channel, and fails every call with the first cause.</summary>
    private UaException End(Exception cause)
    {
        Interlocked.CompareExchange(ref _failure, cause as UaException ?? new UaException(StatusCode.BadInternalError, cause.Message, cause), null);
        _ended.Cancel();
        _stream.Dispose();
        foreach (var (id, call) in _pending)
        {
            call.Fail(_failure);
            _pending.TryRemove(id, out _);
        }

        return _failure;
    }
}
