using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Gateway.Console.Uploads;
using Ogive.Gateway.Errors;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Console;

/// <summary>
/// The console is a static page and a client of the JSON API like any other. It has endpoints of its own only for what a browser
/// cannot do: read files as the tool does, and talk to an identity provider.
/// </summary>
internal static class ConsoleRegistration
{
    public static IServiceCollection AddConsole(this IServiceCollection services) =>
        services.AddSingleton<ConsoleAssets>().AddSingleton<UploadEndpoint>().AddSingleton<OidcSignIn>();

    public static WebApplication MapConsole(this WebApplication app)
    {
        app.MapGet("/", http => Results.Redirect("console/").ExecuteAsync(http));
        app.MapGet(
            "/console/{**path}",
            Using<ConsoleAssets>((assets, http) => assets.Serve(http, (string?)http.Request.RouteValues["path"]).ExecuteAsync(http)));
        app.MapPost("/console/api/files", Using<UploadEndpoint>((uploads, http) => uploads.ReadAsync(http)))
            .WithMetadata(new RequiresAttribute(Role.Write));
        app.MapGet("/console/api/sign-in", Using<OidcSignIn>((oidc, http) => http.Response.WriteAsJsonAsync(new { oidc = oidc.IsOffered })));
        app.MapPost("/console/api/oidc/start", Using<OidcSignIn>((oidc, http) => oidc.StartAsync(http)));
        app.MapPost("/console/api/oidc/finish", Using<OidcSignIn>((oidc, http) => oidc.FinishAsync(http)));
        return app;
    }

    /// <summary>A handler that fails as the API's do.</summary>
    private static RequestDelegate Using<T>(Func<T, HttpContext, Task> handle)
        where T : notnull => async http =>
    {
        try
        {
            await handle(http.RequestServices.GetRequiredService<T>(), http);
        }
        catch (Exception failure) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            await Refusals.WriteAsync(http, http.RequestServices.GetRequiredService<Failures>().Explain(failure, http));
        }
    };
}
