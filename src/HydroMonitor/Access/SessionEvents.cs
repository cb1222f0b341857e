using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace HydroMonitor.Access;

/// <summary>Checks a session's account at each request, and sends only people, not programs, to the sign-in page.</summary>
internal sealed class SessionEvents(Callers callers) : CookieAuthenticationEvents
{
    public override Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        if (callers.Refresh(context.Principal!) is { } caller)
        {
            context.ReplacePrincipal(caller);
        }
        else
        {
            context.RejectPrincipal();
        }

        return Task.CompletedTask;
    }

    public override Task RedirectToLogin(RedirectContext<CookieAuthenticationOptions> context)
    {
        var (request, response) = (context.Request, context.Response);
        var wantsPage = request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);
        if (wantsPage && !request.IsCommand() && !request.Path.StartsWithSegments("/api"))
        {
            // A relative address, so that it holds behind a proxy and owes nothing to the Host header.
            var wanted = request.Path + request.QueryString;
            response.Redirect(wanted == "/" ? "/sign-in" : $"/sign-in{QueryString.Create("return", wanted)}");
        }
        else
        {
            response.StatusCode = StatusCodes.Status401Unauthorized;
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return Task.CompletedTask;
    }

    public override Task RedirectToAccessDenied(RedirectContext<CookieAuthenticationOptions> context)
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }
}
