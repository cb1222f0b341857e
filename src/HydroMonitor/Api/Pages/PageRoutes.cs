using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace HydroMonitor.Api.Pages;

/// <summary>Serves the console's files, which are embedded in the program.</summary>
internal static class PageRoutes
{
    private const string Prefix = "wwwroot";

    private static readonly Dictionary<string, string> Pages = new() { ["/index.html"] = "/", ["/sign-in.html"] = "/sign-in" };

    private static readonly string[] NeededToSignIn =
    [
        "/sign-in.html", "/icon.svg", "/styles/base.css", "/vendor/inter/inter-latin-wght-normal.woff2",
        "/scripts/sign-in.js", "/scripts/core/http.js", "/scripts/core/theme.js",
    ];

    public static void MapPages(this IEndpointRouteBuilder app)
    {
        var types = new FileExtensionContentTypeProvider();
        foreach (var resource in typeof(PageRoutes).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            var path = resource[Prefix.Length..].Replace('\\', '/');
            var type = types.TryGetContentType(path, out var known) ? known : "text/plain";
            var route = app.MapGet(Pages.GetValueOrDefault(path, path), Serve(Read(resource), type)).ExcludeFromDescription();
            if (NeededToSignIn.Contains(path))
            {
                route.AllowAnonymous();
            }
        }
    }

    // The browser asks each time whether its copy is current, so an upgrade never mixes old scripts with new.
    private static RequestDelegate Serve(byte[] content, string type)
    {
        var version = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 12)}\"");
        return context =>
        {
            context.Response.Headers.CacheControl = "no-cache";
            return Results.Bytes(content, type, entityTag: version).ExecuteAsync(context);
        };
    }

    private static byte[] Read(string resource)
    {
        using var stream = typeof(PageRoutes).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
