using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Ogive.Gateway.Console;

/// <summary>The console's page, scripts and styles, which are built into this assembly and are the same for every tenant.</summary>
internal sealed class ConsoleAssets
{
    private const string ResourcePrefix = "console/";

    // Trusted Types with no policy: the browser refuses every way of turning a string into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private readonly FrozenDictionary<string, Asset> assets = typeof(ConsoleAssets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[ResourcePrefix.Length..].Replace('\\', '/'), Load);

    public IResult Serve(HttpContext http, string? path)
    {
        // The page's addresses are all relative, so that a proxy can serve it under any prefix. They need the closing slash.
        if (path is null && !http.Request.Path.Value!.EndsWith('/'))
        {
            return Results.Redirect("console/");
        }

        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        return assets.TryGetValue(path ?? "index.html", out var asset)
            ? Results.Bytes(asset.Content, asset.Type, entityTag: asset.Tag)
            : Results.NotFound();
    }

    private static Asset Load(string name)
    {
        using var resource = typeof(ConsoleAssets).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        var type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
        return new Asset(
            content, $"{type}; charset=utf-8", new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 12)}\""));
    }

    private sealed record Asset(byte[] Content, string Type, EntityTagHeaderValue Tag);
}
