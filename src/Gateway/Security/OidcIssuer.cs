using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;
using Ogive.Contracts;
using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>What a valid token says of its bearer.</summary>
internal sealed record TokenHolder(string Tenant, Role Role, string Subject, DateTimeOffset ExpireTime);

/// <summary>Checks bearer tokens against the issuer's published keys. It is registered only where an issuer is set.</summary>
internal sealed partial class OidcIssuer : IDisposable
{
    private const int MaxDocumentBytes = 1 << 20;
    private const int MaxSubjectLength = 255;
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(10);

    /// <summary>How far the issuer's clock may be ahead of ours. No grace is given after expiry.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    /// <summary>Only signatures by a private key: with a shared secret, whoever can check a token can make one.</summary>
    private static readonly string[] Algorithms = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"];

    private readonly JsonWebTokenHandler tokens = new();
    private readonly HttpClient http;
    private readonly ConfigurationManager<OpenIdConnectConfiguration> discovery;
    private readonly TimeProvider time;
    private readonly ILogger<OidcIssuer> logger;

    public OidcIssuer(OidcSettings settings, TimeProvider time, ILogger<OidcIssuer> logger)
    {
        (Settings, this.time, this.logger) = (settings, time, logger);
        var onLoopback = new Uri(settings.Issuer).IsLoopback;
        http =
            new HttpClient(new SocketsHttpHandler { UseProxy = !onLoopback }) { Timeout = MaxWait, MaxResponseContentBufferSize = MaxDocumentBytes };
        discovery = new(
            $"{settings.Issuer.TrimEnd('/')}/.well-known/openid-configuration",
            new OpenIdConnectConfigurationRetriever(),
            new HttpDocumentRetriever(http) { RequireHttps = !onLoopback })
        {
            AutomaticRefreshInterval = TimeSpan.FromMinutes(15),
            RefreshInterval = TimeSpan.FromSeconds(10),
        };
    }

    public OidcSettings Settings { get; }

    /// <summary>The issuer's discovery document, with its endpoints and keys.</summary>
    public async Task<OpenIdConnectConfiguration> DiscoverAsync()
    {
        try
        {
            return await discovery.GetConfigurationAsync(CancellationToken.None).WaitAsync(MaxWait);
        }
        catch (Exception failure) when (failure is InvalidOperationException or TimeoutException)
        {
            LogUnreachable(Settings.Issuer, failure.GetBaseException().Message);
            throw new ServiceException(
                ErrorCode.Unavailable, "The issuer of tokens cannot be reached. Try again shortly.")
            { RetryDelay = MaxWait };
        }
    }

    public async Task<TokenHolder> ValidateAsync(string token)
    {
        var result = await tokens.ValidateTokenAsync(token, new TokenValidationParameters
        {
            ValidIssuer = Settings.Issuer,
            ValidAudience = Settings.Audience,
            IssuerSigningKeys = (await DiscoverAsync()).SigningKeys,
            ValidAlgorithms = Algorithms,
            LifetimeValidator = (notBefore, expires, _, _) =>
                expires > time.GetUtcNow().UtcDateTime && !(notBefore > (time.GetUtcNow() + ClockSkew).UtcDateTime),
        });
        if (result is { IsValid: true, SecurityToken: JsonWebToken valid })
        {
            return HolderOf(valid);
        }

        if (result.Exception is SecurityTokenSignatureKeyNotFoundException)
        {
            // The issuer may have a new key.
            discovery.RequestRefresh();
        }

        throw new ServiceException(ErrorCode.Unauthenticated, result.Exception switch
        {
            SecurityTokenInvalidLifetimeException => "The token has expired, has no expiry, or is not valid yet. Get a new one.",
            SecurityTokenInvalidAudienceException => $"The token is for another audience. Ask the issuer for one for {Settings.Audience}.",
            _ => "The token is not signed by this server's issuer.",
        });
    }

    public void Dispose() => http.Dispose();

    private TokenHolder HolderOf(JsonWebToken token)
    {
        string[] ValuesOf(string claim) => [.. token.Claims.Where(found => found.Type == claim).Select(found => found.Value)];

        if (ValuesOf(Settings.TenantClaim) is not [var tenant] || !Names.IsValid(tenant))
        {
            throw new ServiceException(ErrorCode.PermissionDenied, $"The token's claim \"{Settings.TenantClaim}\" must name one tenant.");
        }

        var role = ValuesOf(Settings.RoleClaim).SelectMany(value => value.Split(' ')).Select(RoleOf).DefaultIfEmpty().Max();
        if (role == Role.Unspecified)
        {
            throw new ServiceException(
                ErrorCode.PermissionDenied, $"The token's claim \"{Settings.RoleClaim}\" must hold ogive.read, ogive.write or ogive.admin.");
        }

        var subject = string.Concat(token.Subject.Where(character => !char.IsControl(character)).Take(MaxSubjectLength));
        return new TokenHolder(tenant, role, subject, new DateTimeOffset(token.ValidTo, TimeSpan.Zero));
    }

    // The prefix keeps an "admin" of some other application at the same issuer from being one here.
    private static Role RoleOf(string value) => value switch
    {
        "ogive.read" => Role.Read,
        "ogive.write" => Role.Write,
        "ogive.admin" => Role.Admin,
        _ => Role.Unspecified,
    };

    [LoggerMessage(LogLevel.Warning, "The OIDC issuer {Issuer} cannot be reached: {Cause}")]
    private partial void LogUnreachable(string issuer, string cause);
}
