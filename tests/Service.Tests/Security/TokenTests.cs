using Grpc.Core;
using Microsoft.Extensions.Logging.Abstractions;
using Ogive.Contracts;
using Ogive.Gateway.Hosting;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Service.Tests.Security;

public sealed class TokenTests
{
    private static readonly MockIssuer Issuer = new();

    [Fact]
    public async Task A_token_gives_its_tenant_and_highest_role_and_is_audited_by_subject()
    {
        var tenant = await NewTenantAsync();
        var claims = Issuer.Claims(tenant.Name, "ogive.read");
        var reader = tenant with { Secret = Issuer.Sign(claims) };
        claims["roles"] = "profile ogive.admin ogive.read";
        var admin = tenant with { Secret = Issuer.Sign(claims) };

        var seen = await reader.Admin.GetTenantAsync(new());

        Assert.Equal((tenant.Name, Role.Read), (seen.Name, seen.CallerRole));
        await Refused.WithAsync(StatusCode.PermissionDenied, reader.Admin.ListKeysAsync(new()));
        Assert.Equal("oidc:user-1", (await admin.Admin.ListAuditEntriesAsync(new())).Entries[0].Actor);
        Assert.Equal(Role.Admin, (await tenant.Admin.GetTenantAsync(new())).CallerRole);
    }

    [Theory]
    [InlineData("exp", 1_700_000_000L, StatusCode.Unauthenticated, "expired")]
    [InlineData("exp", null, StatusCode.Unauthenticated, "no expiry")]
    [InlineData("nbf", 4_000_000_000L, StatusCode.Unauthenticated, "not valid yet")]
    [InlineData("aud", "another-api", StatusCode.Unauthenticated, "audience")]
    [InlineData("aud", null, StatusCode.Unauthenticated, "audience")]
    [InlineData("iss", "https://issuer.example", StatusCode.Unauthenticated, "issuer")]
    [InlineData("tenant", "nobody", StatusCode.PermissionDenied, "does not exist")]
    [InlineData("tenant", "a/b", StatusCode.PermissionDenied, "one tenant")]
    [InlineData("tenant", null, StatusCode.PermissionDenied, "one tenant")]
    [InlineData("roles", "admin", StatusCode.PermissionDenied, "ogive.admin")]
    public async Task A_token_with_a_wrong_claim_is_refused(string claim, object? value, StatusCode code, string reason)
    {
        var tenant = await NewTenantAsync();
        var claims = Issuer.Claims(tenant.Name, "ogive.admin");
        claims[claim] = value;
        var token = Issuer.Sign(claims.Where(kept => kept.Value is not null).ToDictionary());

        var refusal = await Refused.WithAsync(code, (tenant with { Secret = token }).Admin.GetTenantAsync(new()));

        Assert.Contains(reason, refusal.Status.Detail);
    }

    [Fact]
    public async Task A_token_that_the_issuer_did_not_sign_is_refused()
    {
        using var stranger = new MockIssuer();
        var tenant = await NewTenantAsync();
        var claims = Issuer.Claims(tenant.Name, "ogive.admin");
        var (admin, reader) = (Issuer.Sign(claims), Issuer.Sign(Issuer.Claims(tenant.Name, "ogive.read")));
        var altered = admin[..admin.LastIndexOf('.')] + reader[reader.LastIndexOf('.')..];

        foreach (var token in new[] { Issuer.Sign(claims, "none"), Issuer.Sign(claims, "HS256"), stranger.Sign(claims), altered, "a.b.c", ".." })
        {
            await Refused.WithAsync(StatusCode.Unauthenticated, (tenant with { Secret = token }).Admin.GetTenantAsync(new()));
        }
    }

    [Fact]
    public async Task A_stream_ends_when_its_token_expires()
    {
        var tenant = await NewTenantAsync();
        await tenant.CreatePoolAsync();
        var claims = Issuer.Claims(tenant.Name, "ogive.write");
        claims["exp"] = DateTimeOffset.UtcNow.AddSeconds(2).ToUnixTimeSeconds();

        using var stream = new RatingService.RatingServiceClient((tenant with { Secret = Issuer.Sign(claims) }).Invoker).StreamRatings();

        await Refused.WithAsync(StatusCode.Unauthenticated, stream.ResponseStream.MoveNext());
    }

    [Fact]
    public async Task The_issuers_new_key_is_fetched_and_its_withdrawn_one_dropped()
    {
        using var mock = new MockIssuer();
        using var issuer = new OidcIssuer(new(mock.Url, MockIssuer.Audience), TimeProvider.System, NullLogger<OidcIssuer>.Instance);
        var old = mock.Sign(mock.Claims("acme", "ogive.read"));
        await issuer.ValidateAsync(old);

        mock.ReplaceKey();

        await Wait.UntilAsync(async () => await Record.ExceptionAsync(() => issuer.ValidateAsync(mock.Sign(mock.Claims("acme", "ogive.read")))) is null);
        await Assert.ThrowsAsync<ServiceException>(() => issuer.ValidateAsync(old));
    }

    [Fact]
    public async Task An_issuer_that_cannot_be_reached_admits_nobody()
    {
        using var issuer = new OidcIssuer(
            new($"http://127.0.0.1:{Ports.Next()}", MockIssuer.Audience), TimeProvider.System, NullLogger<OidcIssuer>.Instance);

        var refusal = await Assert.ThrowsAsync<ServiceException>(() => issuer.ValidateAsync(Issuer.Sign(Issuer.Claims("acme", "ogive.read"))));

        Assert.Equal(ErrorCode.Unavailable, refusal.Code);
    }

    private static async Task<TestTenant> NewTenantAsync()
    {
        var settings = new GatewaySettings { Oidc = new OidcSettings(Issuer.Url, MockIssuer.Audience) };
        return await (await SharedHosts.GetAsync(Issuer, () => TestHost.StartAsync(Store.Sqlite, settings: settings))).NewTenantAsync();
    }
}
