using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Gateway.Operations;

internal static class HealthEndpoints
{
    private static readonly string[] Methods = [HttpMethods.Get, HttpMethods.Head];

    public static void MapHealth(this WebApplication app)
    {
        var readiness = app.Services.GetRequiredService<Readiness>();

        // Liveness asks nobody else: restarting a process does not mend a database.
        app.MapMethods("/health/live", Methods, http => AnswerAsync(http, null));
        app.MapMethods("/health/ready", Methods, async http => await AnswerAsync(http, await readiness.ObstacleAsync()));
    }

    private static Task AnswerAsync(HttpContext http, string? obstacle)
    {
        http.Response.StatusCode = obstacle is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        http.Response.ContentType = "text/plain; charset=utf-8";
        http.Response.Headers.CacheControl = "no-store";
        return http.Response.WriteAsync($"{obstacle ?? "ok"}\n");
    }
}
