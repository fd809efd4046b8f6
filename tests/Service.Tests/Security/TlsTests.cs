using System.Net.Security;
using Grpc.Core;
using Grpc.Net.Client;
using Ogive.Contracts.Operations;
using Ogive.Gateway.Hosting;
using Ogive.V1;

namespace Ogive.Service.Tests.Security;

public sealed class TlsTests
{
    [Fact]
    public async Task Both_ports_speak_only_tls_and_take_up_a_renewed_certificate()
    {
        using var authority = new TestAuthority();
        var (certificate, key) = authority.Issue("gateway");
        await using var host = await TestHost.StartAsync(Store.Sqlite, settings: new GatewaySettings { Certificate = new(certificate, key) });
        var tenant = await host.NewTenantAsync();
        var served = new HashSet<string>();
        SocketsHttpHandler Trusting() => new()
        {
            UseProxy = false,
            SslOptions = new()
            {
                CertificateChainPolicy = CertificateFiles.Trusting(authority.Path),
                RemoteCertificateValidationCallback = (_, offered, _, errors) =>
                {
                    served.Add(offered.GetCertHashString());
                    return errors == SslPolicyErrors.None;
                },
            },
        };

        using var channel = GrpcChannel.ForAddress(host.GrpcAddress, new() { HttpHandler = Trusting() });
        var seen = await new TenantService.TenantServiceClient(channel).GetTenantAsync(new(), new Metadata { { "x-api-key", tenant.Secret } });
        await File.WriteAllTextAsync(key, "half of a renewal");
        await new HttpClient(Trusting()).GetStringAsync(new Uri(host.HttpAddress, "/health/live"));
        Assert.Equal((tenant.Name, 1), (seen.Name, served.Count));

        authority.Issue("gateway");
        await new HttpClient(Trusting()).GetStringAsync(new Uri(host.HttpAddress, "/health/live"));
        Assert.Equal(2, served.Count);
        await Assert.ThrowsAsync<HttpRequestException>(() => tenant.Http.GetStringAsync($"http://{host.HttpAddress.Authority}/health/live"));
    }
}
