using HydroMonitor.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace HydroMonitor.Api;

/// <summary>The OpenAPI description of <c>/api/v1</c>.</summary>
internal static class ApiDescription
{
    private const string Problem = "Problem";

    public static void AddApiDescription(this IServiceCollection services) => services.AddOpenApi(options =>
    {
        options.ShouldInclude = route => route.RelativePath?.StartsWith("api/", StringComparison.Ordinal) == true;
        options.AddDocumentTransformer(DescribeServiceAsync).AddOperationTransformer(DescribeRefusalsAsync).AddSchemaTransformer(DescribeTimesAsync);
    });

    public static void MapApiDescription(this IEndpointRouteBuilder app) => app.MapOpenApi("/api/{documentName}/openapi.json");

    private static Task DescribeServiceAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellation)
    {
        document.Info = new() { Title = "HydroMonitor", Version = "1", Description = "Times are ISO 8601 in UTC. A body may have at most 64 KiB." };
        document.Servers = [new() { Url = "/" }];
        document.AddComponent<IOpenApiSecurityScheme>(
            Callers.TokenScheme,
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "From 'hydromonitor token add'." });
        document.Security = [new() { [new(Callers.TokenScheme, document)] = [] }];
        return Task.CompletedTask;
    }

    private static async Task DescribeRefusalsAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var route = context.Description;
        var role = route.ActionDescriptor.EndpointMetadata.OfType<IAuthorizeData>().LastOrDefault()?.Policy
            ?? (route.HttpMethod == HttpMethods.Get ? Policies.Viewer : Policies.Engineer);
        operation.Description = $"Least role: {role}. {operation.Description}".TrimEnd();
        context.Document!.AddComponent<IOpenApiSchema>(Problem, await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancellation));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A refusal or a failure, as problem details (RFC 9457).",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference(Problem, context.Document) },
            },
        };
    }

    // The generator cannot see through the converter that writes times in UTC.
    private static Task DescribeTimesAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellation)
    {
        var type = context.JsonTypeInfo.Type;
        if (type == typeof(DateTimeOffset) || type == typeof(DateTimeOffset?))
        {
            (schema.Type, schema.Format) =
                (type == typeof(DateTimeOffset) ? JsonSchemaType.String : JsonSchemaType.String | JsonSchemaType.Null, "date-time");
        }

        return Task.CompletedTask;
    }
}
