namespace Ogive.Gateway.Security;

/// <summary>The one OpenID Connect issuer whose bearer tokens are accepted beside API keys.</summary>
/// <param name="Issuer">Exactly as in its tokens' <c>iss</c> claim.</param>
/// <param name="Audience">What a token's <c>aud</c> claim must include.</param>
public sealed record OidcSettings(string Issuer, string Audience)
{
    public const string DefaultTenantClaim = "tenant";
    public const string DefaultRoleClaim = "roles";
    public const string DefaultConsoleScope = "openid";

    public string TenantClaim { get; init; } = DefaultTenantClaim;

    /// <summary>Holds <c>ogive.read</c>, <c>ogive.write</c> or <c>ogive.admin</c>, in a list or among words.</summary>
    public string RoleClaim { get; init; } = DefaultRoleClaim;

    /// <summary>The public client as which the console signs people in. Without one, the console asks for a key.</summary>
    public string? ConsoleClientId { get; init; }

    public string ConsoleScope { get; init; } = DefaultConsoleScope;
}
