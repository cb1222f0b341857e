using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>A request that waits for its response.</summary>
internal abstract class PendingCall(Service service)
{
    /// <summary>A refusal fails this call alone. A response that makes no sense throws, which ends the channel.</summary>
    public void Answer(Message response)
    {
        if (response.IsAborted)
        {
            Fail(UaException.Refused(response.Body.ReadStatus(), service.ToString(), response.Body.ReadString()));
            return;
        }

        var header = ResponseHeader.Read(response.Body);
        if (header.Result.IsBad())
        {
            Fail(UaException.Refused(header.Result, service.ToString()));
        }
        else if (header.Type == service.ResponseId() && response.Type == MessageTypeOf(service))
        {
            Complete(response.Body);
        }
        else
        {
            throw UaException.Malformed($"it is not an answer to {service}");
        }
    }

    public static MessageType MessageTypeOf(Service service) => service switch
    {
        Service.OpenSecureChannel => MessageType.Open,
        Service.CloseSecureChannel => MessageType.Close,
        _ => MessageType.Message,
    };

    public abstract void Fail(UaException failure);

    protected abstract void Complete(UaReader body);
}

internal sealed class PendingCall<T>(Service service, Func<UaReader, T> readResponse) : PendingCall(service)
{
    private readonly TaskCompletionSource<T> _result = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<T> Result => _result.Task;

    public override void Fail(UaException failure) => _result.TrySetException(failure);

    protected override void Complete(UaReader body) => _result.TrySetResult(readResponse(body));
}
