using System.Net;
using HydroMonitor.Api;
using Microsoft.AspNetCore.Antiforgery;

namespace HydroMonitor.Access;

/// <summary>The checks that stand between a request and its route, besides those of its role.</summary>
internal static class Guards
{
    private static readonly TimeSpan RecheckEvery = TimeSpan.FromSeconds(5);

    /// <summary>A browser sends its cookies with another site's requests too, so a command must prove that it came from our page.</summary>
    public static async Task RequireAntiforgeryAsync(HttpContext context, RequestDelegate next)
    {
        var needsProof = context.Request.IsCommand() && context.User.Identity?.AuthenticationType != Callers.TokenScheme;
        if (needsProof && !await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context))
        {
            await context.WriteProblemAsync(
                StatusCodes.Status400BadRequest, "The X-CSRF-Token header is missing or out of date. Reload the page, or use an API token.");
            return;
        }

        await next(context);
    }

    /// <summary>A stream outlives the check at its start, and must not outlive its account.</summary>
    public static async Task EndWithTheAccountAsync(HttpContext context, RequestDelegate next)
    {
        var callers = context.RequestServices.GetRequiredService<Callers>();
        using var timer = new PeriodicTimer(RecheckEvery, context.RequestServices.GetRequiredService<TimeProvider>());
        var (caller, answer) = (context.User, next(context));
        try
        {
            while (!answer.IsCompleted && await Task.WhenAny(answer, timer.WaitForNextTickAsync().AsTask()) != answer)
            {
                if (callers.Refresh(caller) is null)
                {
                    context.Abort();
                    break;
                }
            }
        }
        finally
        {
            await answer;
        }
    }

    /// <summary>The demo asks for no sign-in, so it must tell this machine's user from a web site that the user has open.</summary>
    public static Task AdmitThisMachineAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;

        // A site can point a name of its own at 127.0.0.1; the browser then sends that name as the host.
        if (!Listening.IsLoopback(request.Host.Host) || context.Connection.RemoteIpAddress is not { } peer || !IPAddress.IsLoopback(peer))
        {
            return context.WriteProblemAsync(StatusCodes.Status403Forbidden, "The demo answers only at localhost or 127.0.0.1.");
        }

        var isForeign = request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]
            || (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"{request.Scheme}://{request.Host}");
        var followsLink = !request.IsCommand() && request.Headers["Sec-Fetch-Dest"] == "document";
        if (isForeign && !followsLink)
        {
            return context.WriteProblemAsync(StatusCodes.Status403Forbidden, "The demo takes no requests from other web sites.");
        }

        context.User = Callers.DemoUser();
        return next(context);
    }
}
