using System.Text.Json;
using System.Text.RegularExpressions;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Api;

/// <summary>Makes every error a problem-details document (RFC 9457) whose <c>detail</c> is fit to show.</summary>
internal static partial class Problems
{
    public static Task WriteProblemAsync(this HttpContext context, int status, string? detail) =>
        TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);

    public static async Task AnswerFailuresAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        try
        {
            await next(context);
        }
        catch (Exception error) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Explain(error, context);
            response.Clear();
            await context.WriteProblemAsync(status, detail);
            return;
        }

        if (response is { HasStarted: false, StatusCode: >= 400, ContentType: null })
        {
            await context.WriteProblemAsync(response.StatusCode, Explain(response.StatusCode));
        }
    }

    private static (int Status, string? Detail) Explain(Exception error, HttpContext context)
    {
        switch (error)
        {
            case BadInputException:
                return (StatusCodes.Status400BadRequest, error.Message);
            case BadHttpRequestException { InnerException: JsonException json }:
                return (StatusCodes.Status400BadRequest, $"The body is not the JSON that this route takes: see {json.Path ?? "$"}.");
            case BadHttpRequestException when UnboundParameter().Match(error.Message) is { Success: true } parameter:
                return (StatusCodes.Status400BadRequest, $"'{parameter.Groups[1]}' is missing, or is not of the type that this route takes.");
            case BadHttpRequestException request:
                return (request.StatusCode, Explain(request.StatusCode) ?? request.Message);
            default:
                LogFailed(context.RequestServices.GetRequiredService<ILogger<WebApplication>>(), error, context.GetEndpoint()?.DisplayName);
                return (StatusCodes.Status500InternalServerError, "The service failed to answer. Its log says why.");
        }
    }

    private static string? Explain(int status) => status switch
    {
        StatusCodes.Status401Unauthorized => "Sign in, or send 'Authorization: Bearer TOKEN' with a token from 'hydromonitor token add'.",
        StatusCodes.Status403Forbidden => "Your role does not allow this.",
        StatusCodes.Status404NotFound => "Nothing is at this address.",
        StatusCodes.Status405MethodNotAllowed => "This address does not take that method.",
        StatusCodes.Status413PayloadTooLarge => "A request's body may have at most 64 KiB.",
        StatusCodes.Status415UnsupportedMediaType => "Send the body as JSON, with 'Content-Type: application/json'.",
        StatusCodes.Status429TooManyRequests => "Too many requests. Wait a minute, and try again.",
        _ => null,
    };

    // The framework's own message gives the parameter as C# declares it: "int limit".
    [GeneratedRegex("""parameter "\S+ (\w+)["]""")]
    private static partial Regex UnboundParameter();

    [LoggerMessage(4100, LogLevel.Error, "{Endpoint} failed")]
    private static partial void LogFailed(ILogger log, Exception error, string? endpoint);
}
