using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.Gateway.Hosting;
using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>Finds out who a request is from. No refusal repeats the credential, or tells a stranger whether a tenant exists.</summary>
internal sealed class Authenticator(TenantGates tenants, GatewaySettings settings, TimeProvider time, OidcIssuer? issuer = null)
{
    private const string Scheme = "Bearer ";

    private readonly byte[]? operatorsHash = settings.OperatorsKey?.Hash();

    public ValueTask<Caller> AuthenticateAsync(IHeaderDictionary headers)
    {
        var authorization = headers.Authorization.ToString();
        var credential = authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? authorization[Scheme.Length..].Trim()
            : headers["x-api-key"].ToString();
        if (credential.Length == 0)
        {
            throw Refusal("This call needs a key. Send it in the header `authorization: Bearer KEY`.");
        }

        return KeySecret.Parse(credential) is { } secret ? AuthenticateAsync(secret)
            : issuer is not null && credential.AsSpan().Count('.') == 2 ? AuthenticateAsync(issuer, credential)
            : throw InvalidKey();
    }

    private async ValueTask<Caller> AuthenticateAsync(OidcIssuer oidc, string token)
    {
        var holder = await oidc.ValidateAsync(token);
        return await tenants.FindAsync(holder.Tenant) is ({ } gate, not null)
            ? new Caller(gate, holder.Role, $"oidc:{holder.Subject}", _ => time.GetUtcNow() < holder.ExpireTime)
            : throw new ServiceException(
                ErrorCode.PermissionDenied, $"The token's tenant, {holder.Tenant}, does not exist. An operator can create it.");
    }

    private async ValueTask<Caller> AuthenticateAsync(KeySecret secret)
    {
        var (hash, id) = (secret.Hash(), secret.Id);
        var (gate, access) = await tenants.FindAsync(secret.Tenant);
        if (gate is not null && operatorsHash is not null && CryptographicOperations.FixedTimeEquals(hash, operatorsHash))
        {
            return new Caller(gate, Role.Admin, Caller.Operator, _ => true);
        }

        if (access is not null && !access.Keys.ContainsKey(id))
        {
            // A key works from the moment it is created, through any gateway.
            (gate, access) = await tenants.ReadAsync(secret.Tenant);
        }

        if (gate is null || access?.Keys.GetValueOrDefault(id) is not { } stored || !CryptographicOperations.FixedTimeEquals(hash, stored.Hash))
        {
            throw InvalidKey();
        }

        return stored.WorksAt(time.GetUtcNow())
            ? new Caller(gate, stored.Key.Role, $"key:{id}", current => current.Keys.GetValueOrDefault(id)?.WorksAt(time.GetUtcNow()) == true)
            : throw Refusal($"The key {id} {(stored.Key.RevokeTime is null ? "has expired" : "has been revoked")}. Ask an admin for a new one.");
    }

    private static ServiceException InvalidKey() => Refusal("The key is not valid. Check that it is whole, and was made for this server.");

    private static ServiceException Refusal(string reason) => new(ErrorCode.Unauthenticated, reason);
}
