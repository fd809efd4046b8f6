using System.CommandLine;
using System.Security.Cryptography.X509Certificates;
using Ogive.Contracts.Operations;
using Ogive.Estimation;
using Ogive.Gateway.Security;

namespace Ogive.Cli.Hosting;

/// <summary>A server's certificates and token issuer. Half of a group of settings is an error, never a server that is quietly open.</summary>
internal static class SecurityOptions
{
    private static readonly Setting Certificate =
        new("--tls-certificate", "FILE", "The certificate and chain of the gRPC and HTTP ports, in PEM.");
    private static readonly Setting Key = new("--tls-key", "FILE", "Its private key, in PEM.");
    private static readonly Setting ClusterCertificate =
        new("--cluster-certificate", "FILE", "This process's certificate for mutual TLS with silos.");
    private static readonly Setting ClusterKey = new("--cluster-key", "FILE", "Its private key, in PEM.");
    private static readonly Setting ClusterAuthority =
        new("--cluster-ca", "FILE", "The authority that certifies this cluster's members, and no one else.");
    private static readonly Setting Issuer = new("--oidc-issuer", "URL", "The OpenID Connect issuer whose tokens are accepted beside keys.");
    private static readonly Setting Audience = new("--oidc-audience", "TEXT", "The audience that its tokens must name.");
    private static readonly Setting TenantClaim =
        new("--oidc-tenant-claim", "NAME", $"The claim that names the tenant. By default {OidcSettings.DefaultTenantClaim}.");

    private static readonly Setting RoleClaim =
        new("--oidc-role-claim", "NAME", $"The claim with ogive.read, ogive.write or ogive.admin. By default {OidcSettings.DefaultRoleClaim}.");

    private static readonly Setting ClientId = new("--oidc-client-id", "TEXT", "The public client as which the console signs people in.");
    private static readonly Setting Scope =
        new("--oidc-scope", "TEXT", $"The scopes that the console asks for. By default {OidcSettings.DefaultConsoleScope}.");

    private static readonly Setting[] Cluster = [ClusterCertificate, ClusterKey, ClusterAuthority];
    private static readonly Setting[] Oidc = [Issuer, Audience, TenantClaim, RoleClaim, ClientId, Scope];

    public static void AddTo(Command command, ServerRoles roles) =>
        Setting.AddTo(command, roles.HasFlag(ServerRoles.Gateway) ? [Certificate, Key, .. Cluster, .. Oidc] : Cluster);

    public static CertificateFiles? CertificateOf(ParseResult parsed) => AnyOf(parsed, Certificate, Key) ? PairOf(parsed, Certificate, Key) : null;

    public static ClusterTls? ClusterTlsOf(ParseResult parsed)
    {
        if (!AnyOf(parsed, Cluster))
        {
            return null;
        }

        ClusterAuthority.Required(parsed);
        return new ClusterTls(PairOf(parsed, ClusterCertificate, ClusterKey), AuthorityOf(parsed, ClusterAuthority)!);
    }

    public static X509ChainPolicy? AuthorityOf(ParseResult parsed, Setting file) =>
        file.Text(parsed) is { } path ? Read(file.Source(parsed), () => CertificateFiles.Trusting(path)) : null;

    public static OidcSettings? OidcOf(ParseResult parsed)
    {
        if (!AnyOf(parsed, Oidc))
        {
            return null;
        }

        var issuer = Issuer.Required(parsed);
        if (!Uri.TryCreate(issuer, UriKind.Absolute, out var url) || url is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            throw Issuer.Refusal(parsed, "Give the https URL that its tokens have as their iss claim.");
        }

        return new OidcSettings(issuer, Audience.Required(parsed))
        {
            TenantClaim = TenantClaim.Text(parsed) ?? OidcSettings.DefaultTenantClaim,
            RoleClaim = RoleClaim.Text(parsed) ?? OidcSettings.DefaultRoleClaim,
            ConsoleClientId = ClientId.Text(parsed),
            ConsoleScope = Scope.Text(parsed) ?? OidcSettings.DefaultConsoleScope,
        };
    }

    private static bool AnyOf(ParseResult parsed, params Setting[] group) => group.Any(setting => setting.Text(parsed) is not null);

    private static CertificateFiles PairOf(ParseResult parsed, Setting certificate, Setting key) => Read(
        $"{certificate.Source(parsed)} and {key.Source(parsed)}",
        () => new CertificateFiles(certificate.Required(parsed), key.Required(parsed)));

    private static T Read<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (CertificateFiles.IsUnreadable(failure))
        {
            // A system's message would repeat the path, and someone may have put the key itself in its place.
            var cause = failure is IOException or UnauthorizedAccessException ? "A file is missing or cannot be read." : failure.Message;
            throw new InvalidInputException($"{source}: {cause} Give the paths of PEM files, with a key that is not encrypted.");
        }
    }
}
