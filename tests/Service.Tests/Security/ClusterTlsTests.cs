using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ogive.Contracts.Operations;
using Ogive.Silo;

namespace Ogive.Service.Tests.Security;

public sealed class ClusterTlsTests
{
    [Fact]
    public async Task A_silo_greets_only_the_holders_of_its_authoritys_certificates()
    {
        using var authority = new TestAuthority();
        using var foreign = new TestAuthority();
        await using var database = await TestHost.NewPostgresAsync();
        var tls = new ClusterTls(FilesOf(authority, "silo"), CertificateFiles.Trusting(authority.Path));
        var settings = new SiloSettings { SiloPort = Ports.Next(), GatewayPort = Ports.Next(), Tls = tls };
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddLogging().AddSilo(database, settings);
        using var silo = builder.Build();
        await silo.StartAsync();

        // A silo speaks first on its own port, as soon as the handshake has passed.
        Assert.True(await IsGreetedAsync(settings.SiloPort, authority, FilesOf(authority, "member")));
        Assert.False(await IsGreetedAsync(settings.SiloPort, authority, FilesOf(foreign, "outsider")));
        Assert.False(await IsGreetedAsync(settings.SiloPort, authority, null));
        Assert.False(await IsGreetedAsync(settings.GatewayPort, authority, FilesOf(foreign, "outsider")));
        await silo.StopAsync();
    }

    private static CertificateFiles FilesOf(TestAuthority authority, string name)
    {
        var (certificate, key) = authority.Issue(name);
        return new CertificateFiles(certificate, key);
    }

    private static async Task<bool> IsGreetedAsync(int port, TestAuthority authority, CertificateFiles own)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync("127.0.0.1", port);
        await using var stream = new SslStream(socket.GetStream());
        try
        {
            await stream.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "127.0.0.1",
                CertificateChainPolicy = CertificateFiles.Trusting(authority.Path),
                ClientCertificateContext = own?.Current,
            });
            return await stream.ReadAsync(new byte[1]).AsTask().WaitAsync(Wait.Patience) > 0;
        }
        catch (Exception refused) when (refused is IOException or AuthenticationException)
        {
            return false;
        }
    }
}
