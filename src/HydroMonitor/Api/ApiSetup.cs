using System.Text.Json.Serialization;
using HydroMonitor.Access;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.HttpOverrides;

namespace HydroMonitor.Api;

/// <summary>What every route has in common.</summary>
internal static class ApiSetup
{
    private const string ContentPolicy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    public static void AddApi(this WebApplicationBuilder builder, ServiceSettings settings)
    {
        builder.WebHost.Listen(settings);
        var services = builder.Services;
        services.AddProblemDetails(options => options.CustomizeProblemDetails = problem => problem.ProblemDetails.Extensions.Clear());
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options => options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict);
        services.AddAccess(settings.Data);
        services.AddApiDescription();
    }

    public static void UseApi(this WebApplication app)
    {
        Listening.WarnOfPlainHttp(app.Services.GetRequiredService<ServiceSettings>().Urls, app.Logger);

        // Believed only from this machine: a proxy here that ends TLS gets cookies that are marked secure.
        app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedProto });
        app.Use(AddSafetyHeadersAsync).Use(Problems.AnswerFailuresAsync);
        app.UseAccess();
        app.Use(RefuseLongBodiesAsync);
        app.MapApiDescription();
    }

    private static Task AddSafetyHeadersAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        context.Response.OnStarting(() =>
        {
            headers.TryAdd("Content-Security-Policy", ContentPolicy);
            headers.TryAdd("Cache-Control", "no-store");
            headers.TryAdd("X-Content-Type-Options", "nosniff");
            headers.TryAdd("Referrer-Policy", "same-origin");
            return Task.CompletedTask;
        });
        return next(context);
    }

    // Kestrel holds the limit as a body is read; this spares the wait, and covers the routes that read none.
    private static Task RefuseLongBodiesAsync(HttpContext context, RequestDelegate next) => context.Request.ContentLength > Listening.MaxBodyBytes
        ? throw new BadHttpRequestException("The body is too long.", StatusCodes.Status413PayloadTooLarge)
        : next(context);
}
