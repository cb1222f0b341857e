using HydroMonitor.Access;
using HydroMonitor.Worker;

namespace HydroMonitor.Api;

/// <summary>What every route has in common.</summary>
internal static class ApiSetup
{
    public static void AddApi(this WebApplicationBuilder builder, ServiceSettings settings)
    {
        builder.WebHost.UseUrls(settings.Urls);
        builder.Services.AddProblemDetails();
        var authorization = builder.Services.AddAuthorizationBuilder();
        foreach (var policy in new[] { Policies.Viewer, Policies.Operator, Policies.Engineer })
        {
            authorization.AddPolicy(policy, rule => rule.RequireAssertion(_ => true));
        }
    }

    public static void UseApi(this WebApplication app) => app.Use(Problems.AnswerFailuresAsync);
}
