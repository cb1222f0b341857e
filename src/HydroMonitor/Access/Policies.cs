using System.Security.Claims;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local.Accounts;
using Microsoft.AspNetCore.Authorization;

namespace HydroMonitor.Access;

/// <summary>The authorisation policies. Each admits its own role and those above it.</summary>
internal static class Policies
{
    public const string Viewer = "viewer";
    public const string Operator = "operator";
    public const string Engineer = "engineer";

    /// <summary>The name that the journal gives whoever made this request.</summary>
    public static string Name(this ClaimsPrincipal user) => user.Identity?.Name ?? "anonymous";

    public static Role? FindRole(this ClaimsPrincipal user) => user.FindFirstValue(ClaimTypes.Role) is { } role ? Names.Of<Role>()[role] : null;

    public static bool IsCommand(this HttpRequest request) => !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    /// <summary>A route that names no policy is closed: a viewer may read it, and only an engineer may send to it.</summary>
    public static void AddPolicies(this AuthorizationBuilder authorization)
    {
        foreach (var role in Enum.GetValues<Role>())
        {
            authorization.AddPolicy(role.Name(), policy => policy.RequireAssertion(request => request.User.FindRole() >= role));
        }

        authorization.AddFallbackPolicy("unnamed", policy => policy.RequireAssertion(request => request.User.FindRole() >= LeastRoleFor(request)));
    }

    // What matches no route is refused as 404, 405 or 415, which any role may hear.
    private static Role LeastRoleFor(AuthorizationHandlerContext request) =>
        request.Resource is HttpContext http && http.Request.IsCommand() && http.GetEndpoint() is RouteEndpoint
            ? Role.Engineer
            : Role.Viewer;
}
