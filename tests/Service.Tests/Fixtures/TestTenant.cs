using System.Net.Http.Headers;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Ogive.Contracts;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Fixtures;

/// <summary>A tenant with one credential, by default an admin key, at one gateway.</summary>
internal sealed record TestTenant(TestHost Host, string Name, string Secret)
{
    private static readonly SocketsHttpHandler Connections = new() { UseProxy = false };

    /// <summary>Makes authenticated calls: <c>new PoolService.PoolServiceClient(tenant.Invoker)</c>.</summary>
    public CallInvoker Invoker => Host.Channel.Intercept(headers => [.. headers, new Metadata.Entry("authorization", $"Bearer {Secret}")]);

    /// <summary>Makes authenticated JSON calls, by paths such as <c>/v1/pools</c>.</summary>
    public HttpClient Http => new(Connections, disposeHandler: false)
    {
        BaseAddress = Host.HttpAddress,
        DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", Secret) },
    };

    public TenantService.TenantServiceClient Admin => new(Invoker);

    public IGrainFactory Grains => Host.Grains;

    public Database Database => Host.Database;

    /// <summary>A new tenant on the shared host of a store.</summary>
    public static async Task<TestTenant> NewAsync(Store store = Store.Sqlite, Action<Quotas> quotas = null) =>
        await (await TestHost.SharedAsync(store)).NewTenantAsync(quotas);

    public ResourceKey Key(string resource) => new(Name, resource);

    /// <summary>The same tenant with a new key.</summary>
    public async Task<TestTenant> WithRoleAsync(Role role) =>
        this with { Secret = (await Admin.CreateKeyAsync(new CreateKeyRequest { Role = role })).Secret };
}
