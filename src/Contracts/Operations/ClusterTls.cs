using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace Ogive.Contracts.Operations;

/// <summary>
/// Mutual TLS among silos and gateways. A member is whoever holds a certificate from the cluster's own authority.
/// Names are not checked, since members meet by addresses that change with every pod.
/// </summary>
public sealed class ClusterTls(CertificateFiles own, X509ChainPolicy authority)
{
    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = own.Current.TargetCertificate;
        tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (_, _, errors) => (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) == SslPolicyErrors.None;
        tls.OnAuthenticateAsServer = (_, options) =>
        {
            var server = (SslServerAuthenticationOptions)options.SslServerAuthenticationOptions;
            (server.ServerCertificate, server.ServerCertificateSelectionCallback) = (null, null);
            (server.ServerCertificateContext, server.CertificateChainPolicy) = (own.Current, authority.Clone());
        };
        tls.OnAuthenticateAsClient = (_, options) =>
        {
            var client = (SslClientAuthenticationOptions)options.SslClientAuthenticationOptions;
            (client.TargetHost, client.ClientCertificates, client.LocalCertificateSelectionCallback) = (GrainMessaging.ClusterId, null, null);
            (client.ClientCertificateContext, client.CertificateChainPolicy) = (own.Current, authority.Clone());
        };
    }
}
