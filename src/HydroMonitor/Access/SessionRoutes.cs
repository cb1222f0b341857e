using System.Net;
using HydroMonitor.Storage.Local.Accounts;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Access;

/// <summary>Signing in and out.</summary>
internal static partial class SessionRoutes
{
    public static void MapSessions(this IEndpointRouteBuilder app)
    {
        var page = app.MapGroup("/sign-in").AllowAnonymous().ExcludeFromDescription();
        page.MapGet("/state", State);
        page.MapPost("", SignInAsync).RequireRateLimiting(AccessSetup.SignInLimit);

        var session = app.MapGroup("/api/v1/session").RequireAuthorization(Policies.Viewer).WithTags("Session");
        session.MapGet("", Describe).WithSummary("Who is calling, and in which role.");
        session.MapDelete("", SignOutAsync).WithSummary("Sign out. A token stays valid until it is removed.");
    }

    private static SignInState State(HttpContext context, IAntiforgery antiforgery, AccountStore accounts) => new(
        antiforgery.GetAndStoreTokens(context).RequestToken!,
        accounts.ListUsers().Count > 0 ? null : "There are no users yet. On the server, run: hydromonitor user add NAME --role engineer");

    private static async Task<Results<NoContent, ProblemHttpResult>> SignInAsync(
        SignInRequest body, HttpContext context, Callers callers, ILogger<Callers> log)
    {
        if (callers.ByPassword(body.Name?.Trim() ?? "", body.Password ?? "") is not { } caller)
        {
            // The name is left out: it is often a password, typed in the wrong box.
            LogRefused(log, context.Connection.RemoteIpAddress);
            return TypedResults.Problem("The name or the password is wrong.", statusCode: StatusCodes.Status401Unauthorized);
        }

        // A wall screen comes back signed in after its browser restarts.
        await context.SignInAsync(Callers.SessionScheme, caller, new() { IsPersistent = true });
        var name = caller.Name();
        LogSignedIn(log, name, context.Connection.RemoteIpAddress);
        return TypedResults.NoContent();
    }

    private static SessionView Describe(HttpContext context, IAntiforgery antiforgery) =>
        new(context.User.Name(), context.User.FindRole()!.Value, IsSignedIn(context), antiforgery.GetAndStoreTokens(context).RequestToken!);

    private static async Task<NoContent> SignOutAsync(HttpContext context, Callers callers)
    {
        if (IsSignedIn(context))
        {
            callers.EndSession(context.User);
            await context.SignOutAsync(Callers.SessionScheme);
        }

        return TypedResults.NoContent();
    }

    private static bool IsSignedIn(HttpContext context) => context.User.Identity?.AuthenticationType == Callers.SessionScheme;

    [LoggerMessage(4102, LogLevel.Information, "{User} signed in from {Address}")]
    private static partial void LogSignedIn(ILogger log, string user, IPAddress? address);

    [LoggerMessage(4103, LogLevel.Warning, "A sign-in from {Address} was refused")]
    private static partial void LogRefused(ILogger log, IPAddress? address);
}

internal sealed record SignInRequest(string? Name, string? Password);

internal sealed record SignInState(string AntiforgeryToken, string? Advice);

/// <param name="AntiforgeryToken">What a signed-in browser sends as <c>X-CSRF-Token</c> with a command.</param>
internal sealed record SessionView(string Name, Role Role, bool CanSignOut, string AntiforgeryToken);
