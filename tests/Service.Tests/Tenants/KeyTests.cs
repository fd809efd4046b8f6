using System.Text;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Contracts.Tenants;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Tenants;

public sealed class KeyTests
{
    [Theory, EachStore]
    public async Task A_new_key_works_at_once_with_its_role_and_no_more(Store store)
    {
        var admin = await TestTenant.NewAsync(store);
        var writer = await admin.WithRoleAsync(Role.Write);

        var seen = await writer.Admin.GetTenantAsync(new());

        Assert.Equal((admin.Name, Role.Write), (seen.Name, seen.CallerRole));
        await Refused.WithAsync(StatusCode.PermissionDenied, writer.Admin.CreateKeyAsync(new() { Role = Role.Admin }));
    }

    [Theory, EachStore]
    public async Task A_secret_is_neither_stored_nor_listed(Store store)
    {
        var tenant = await (await TestTenant.NewAsync(store)).WithRoleAsync(Role.Admin);

        var stored = await tenant.Database.ReadAsync(connection => connection.QueryAsync(
            "SELECT payload FROM grain_states WHERE tenant = @tenant",
            row => Encoding.UTF8.GetString(row.GetFieldValue<byte[]>(0)),
            ("tenant", tenant.Name)));

        foreach (var text in new[] { Assert.Single(stored), $"{await tenant.Admin.ListKeysAsync(new())}" })
        {
            Assert.Contains(IdOf(tenant), text);
            Assert.DoesNotContain(tenant.Secret[^32..], text);
        }
    }

    [Theory, EachStore]
    public async Task A_revoked_key_is_refused_by_the_next_call(Store store)
    {
        var admin = await TestTenant.NewAsync(store);
        var reader = await admin.WithRoleAsync(Role.Read);
        await reader.Admin.GetTenantAsync(new());

        await admin.Admin.RevokeKeyAsync(new() { Key = IdOf(reader) });

        var refusal = await Refused.WithAsync(StatusCode.Unauthenticated, reader.Admin.GetTenantAsync(new()));
        Assert.Contains("revoked", refusal.Status.Detail);
    }

    [Fact]
    public async Task A_key_revoked_through_one_gateway_ends_on_the_other()
    {
        var cluster = await TwoSilos.SharedAsync();
        var admin = await cluster.Gateway.NewTenantAsync();
        var reader = await admin.WithRoleAsync(Role.Read) with { Host = cluster.OtherGateway };
        await reader.Admin.GetTenantAsync(new());

        await admin.Admin.RevokeKeyAsync(new() { Key = IdOf(reader) });

        // However slow the machine, no call that starts after the promised time may succeed.
        var clock = System.Diagnostics.Stopwatch.StartNew();
        await Wait.UntilAsync(async () =>
        {
            var began = clock.Elapsed;
            var failure = await Record.ExceptionAsync(async () => await reader.Admin.GetTenantAsync(new()));
            Assert.True(failure is not null || began < TimeSpan.FromSeconds(2), $"The key still worked after {began}.");
            return failure is RpcException { StatusCode: StatusCode.Unauthenticated };
        });
    }

    [Fact]
    public async Task A_rotated_key_works_beside_its_successor_until_its_grace_ends()
    {
        var admin = await TestTenant.NewAsync();
        var first = await admin.Admin.CreateKeyAsync(new() { Role = Role.Write, DisplayName = "shop", Lifetime = new Duration { Seconds = 86_400 } });

        var second = await admin.Admin.RotateKeyAsync(new() { Key = first.Id });
        await (admin with { Secret = first.Secret }).Admin.GetTenantAsync(new());
        var third = await admin.Admin.RotateKeyAsync(new() { Key = first.Id, Grace = new Duration() });

        var refusal = await Refused.WithAsync(StatusCode.Unauthenticated, (admin with { Secret = first.Secret }).Admin.GetTenantAsync(new()));
        Assert.Contains("expired", refusal.Status.Detail);
        foreach (var successor in new[] { second, third })
        {
            Assert.Equal(("shop", 86_400), (successor.DisplayName, (successor.ExpireTime - successor.CreateTime).Seconds));
            Assert.Equal(Role.Write, (await (admin with { Secret = successor.Secret }).Admin.GetTenantAsync(new())).CallerRole);
        }
    }

    [Fact]
    public async Task A_wrong_key_does_not_tell_whether_its_tenant_or_id_exists()
    {
        var (tenant, other) = (await TestTenant.NewAsync(), await TestTenant.NewAsync());
        string[] wrong =
        [
            $"{tenant.Secret[..^1]}x", KeySecret.New(tenant.Name).Text, KeySecret.New("nobody").Text,
            tenant.Secret.Replace(tenant.Name, other.Name), tenant.Secret[..^1], "x",
        ];

        var refusals = await Task.WhenAll(
            wrong.Select(secret => Refused.WithAsync(StatusCode.Unauthenticated, (tenant with { Secret = secret }).Admin.GetTenantAsync(new()))));

        Assert.Single(refusals.Select(refusal => refusal.Status.Detail).Distinct());
    }

    [Theory, EachStore]
    public async Task Tenants_named_like_the_same_hexadecimal_number_are_apart(Store store)
    {
        var host = await TestHost.SharedAsync(store);
        foreach (var name in new[] { "face", "FACE", "0face" })
        {
            var tenant = new TestTenant(host, name, (await host.Tenants.CreateAsync(name)).Secret);
            await tenant.WithRoleAsync(Role.Read);

            Assert.Equal(2, (await tenant.Admin.ListKeysAsync(new())).Keys.Count);
        }
    }

    [Fact]
    public async Task A_bad_request_names_its_field()
    {
        var tenant = await TestTenant.NewAsync();

        var refusal = await Refused.WithAsync(
            StatusCode.InvalidArgument, tenant.Admin.CreateKeyAsync(new() { Role = Role.Read, Lifetime = new Duration { Seconds = long.MaxValue } }));

        Assert.Equal("lifetime", refusal.GetRpcStatus().GetDetail<Google.Rpc.BadRequest>().FieldViolations[0].Field);
    }

    private static string IdOf(TestTenant tenant) => KeySecret.Parse(tenant.Secret).Id;
}
