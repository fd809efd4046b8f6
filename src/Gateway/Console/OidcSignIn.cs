using System.Buffers.Text;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Ogive.Contracts;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Console;

/// <summary>
/// The authorisation code flow with PKCE, for a public client. The page keeps the state and the verifier, so any gateway can
/// finish what another began. The gateway exchanges the code, so that the page need connect to no other origin.
/// </summary>
internal sealed class OidcSignIn(OidcIssuer? issuer = null) : IDisposable
{
    private const int MaxRequestBytes = 16 << 10;
    private const int MaxAnswerBytes = 64 << 10;
    private const int MaxOpenExchanges = 16;

    private readonly ConcurrencyLimiter exchanges = new(new() { PermitLimit = MaxOpenExchanges });
    private readonly HttpClient provider = ClientFor(issuer);

    public bool IsOffered => issuer?.Settings.ConsoleClientId is not null;

    private OidcIssuer Issuer => IsOffered ? issuer! : throw new ServiceException(ErrorCode.NotFound, "This server signs in by key only.");

    public async Task StartAsync(HttpContext http)
    {
        var (state, verifier) = (NewSecret(), NewSecret());
        var address = QueryHelpers.AddQueryString((await Issuer.DiscoverAsync()).AuthorizationEndpoint, new Dictionary<string, string?>
        {
            ["response_type"] = "code",
            ["client_id"] = Issuer.Settings.ConsoleClientId,
            ["scope"] = Issuer.Settings.ConsoleScope,
            ["redirect_uri"] = (await ReadAsync(http)).RedirectUri,
            ["state"] = state,
            ["code_challenge"] = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(verifier))),
            ["code_challenge_method"] = "S256",
        });
        await AnswerAsync(http, new { address, state, verifier });
    }

    public async Task FinishAsync(HttpContext http)
    {
        var step = await ReadAsync(http);
        using var turn = exchanges.AttemptAcquire();
        if (!turn.IsAcquired)
        {
            throw new ServiceException(ErrorCode.ResourceExhausted, "Too many people are signing in. Try again.");
        }

        var answer = await ExchangeAsync(step, http.RequestAborted);
        var token = answer?.GetValueOrDefault("access_token") is { ValueKind: JsonValueKind.String } given
            ? given.GetString()!
            : throw new ServiceException(
                ErrorCode.Unauthenticated, $"The identity provider gave no token ({answer?.GetValueOrDefault("error")}). Sign in again.");

        // Only a token that is meant for this API leaves the gateway.
        await Issuer.ValidateAsync(token);
        await AnswerAsync(http, new { token });
    }

    public void Dispose()
    {
        provider.Dispose();
        exchanges.Dispose();
    }

    private static HttpClient ClientFor(OidcIssuer? issuer)
    {
        var isRemote = issuer is not null && !new Uri(issuer.Settings.Issuer).IsLoopback;
        var connections = new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = isRemote };
        return new HttpClient(connections) { Timeout = TimeSpan.FromSeconds(10), MaxResponseContentBufferSize = MaxAnswerBytes };
    }

    private static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    private static Task AnswerAsync<T>(HttpContext http, T answer)
    {
        http.Response.Headers.CacheControl = "no-store";
        return http.Response.WriteAsJsonAsync(answer);
    }

    // A form on another site cannot send JSON's content type.
    private static async Task<Step> ReadAsync(HttpContext http)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxRequestBytes;
        try
        {
            if (http.Request.HasJsonContentType() && await http.Request.ReadFromJsonAsync<Step>() is { RedirectUri: not null } step)
            {
                return step;
            }
        }
        catch (Exception failure) when (failure is JsonException or BadHttpRequestException)
        {
            // Refused below, as any other malformed request.
        }

        throw ServiceException.Invalid("redirectUri", "This is not a step of a sign-in. Start from the console's page.");
    }

    private async Task<Dictionary<string, JsonElement>?> ExchangeAsync(Step step, CancellationToken cancellation)
    {
        using var form = new FormUrlEncodedContent(new Dictionary<string, string?>
        {
            ["grant_type"] = "authorization_code",
            ["client_id"] = Issuer.Settings.ConsoleClientId,
            ["redirect_uri"] = step.RedirectUri,
            ["code"] = step.Code,
            ["code_verifier"] = step.Verifier,
        });
        try
        {
            using var response = await provider.PostAsync((await Issuer.DiscoverAsync()).TokenEndpoint, form, cancellation);
            return await response.Content.ReadFromJsonAsync<Dictionary<string, JsonElement>>(cancellation);
        }
        catch (Exception failure) when (failure is HttpRequestException or JsonException or TaskCanceledException)
        {
            throw new ServiceException(ErrorCode.Unavailable, "The identity provider did not answer. Sign in again shortly.");
        }
    }

    private sealed record Step(string? RedirectUri, string? Code, string? Verifier);
}
