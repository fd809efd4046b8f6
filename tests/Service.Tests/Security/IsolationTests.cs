using System.Text.RegularExpressions;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Ogive.V1;

namespace Ogive.Service.Tests.Security;

/// <summary>Runs for every method of the API, those added later too. <see cref="TenantWorld"/> says how to give a new one its request.</summary>
public abstract partial class IsolationTests(Store store)
{
    public static TheoryData<string> Methods => [.. ApiMethods.ByName.Keys.Order()];

    [Theory, MemberData(nameof(Methods))]
    public async Task No_other_tenant_can_read_change_or_detect_what_a_method_works_on(string name)
    {
        var (method, resource) = (ApiMethods.ByName[name], NewName());
        var (owner, namesake) = (await NewWorldAsync(), await NewWorldAsync());
        var request = await owner.SeedAsync(method, resource);
        var rows = await owner.RowsAsync(withAudit: true);

        // A stranger is told just what it would be told about things that nobody has.
        var toStranger = await method.CallAsync((await TestTenant.NewAsync(store)).Invoker, request);
        var aboutNothing = await method.CallAsync((await TestTenant.NewAsync(store)).Invoker, WithOtherIds(request));
        Assert.Equal(Masked(aboutNothing), Masked(toStranger));

        // A tenant whose things have the same names works on its own.
        var toNamesake = await method.CallAsync(namesake.Tenant.Invoker, await namesake.SeedAsync(method, resource));
        Assert.DoesNotContain(owner.Mark, toNamesake.Text + toStranger.Text);
        Assert.Equal(StatusCode.Unauthenticated, (await method.CallAsync(owner.Tenant.Host.Channel.CreateCallInvoker(), request)).Code);
        Assert.Equal(rows, await owner.RowsAsync(withAudit: true));

        var toOwner = await CallAsOwnerAsync(method, owner, request, toStranger);
        Assert.Equal(toOwner.Code, toNamesake.Code);
        Assert.DoesNotContain(namesake.Mark, toOwner.Text);
    }

    /// <summary>Proves that the request was a real one: sent by the owner, it reads or changes something.</summary>
    private static async Task<(StatusCode Code, string Text)> CallAsOwnerAsync(
        MethodDescriptor method, TenantWorld owner, IMessage request, (StatusCode, string) toStranger)
    {
        var reader = await owner.Tenant.WithRoleAsync(Role.Read);
        var rows = await owner.RowsAsync(withAudit: false);
        await method.CallAsync(reader.Invoker, request);
        Assert.Equal(rows, await owner.RowsAsync(withAudit: false));

        var toOwner = await method.CallAsync(owner.Tenant.Invoker, request);
        Assert.True(toOwner.Code is StatusCode.OK or StatusCode.AlreadyExists, $"The owner's own {request} gives {toOwner}. See TenantWorld.");
        Assert.True(
            Masked(toOwner) != Masked(toStranger) || !rows.SequenceEqual(await owner.RowsAsync(withAudit: false)),
            $"The owner's own {request} touches nothing of the owner's. See TenantWorld.");
        return toOwner;
    }

    private async Task<TenantWorld> NewWorldAsync() => new(await TestTenant.NewAsync(store, quotas => quotas.Pools = 7), $"mark-{NewName()}");

    private static string NewName() => $"{Guid.NewGuid():N}"[^12..];

    private static IMessage WithOtherIds(IMessage request)
    {
        var other = NewName();
        return request.Descriptor.Parser.ParseJson(RandomId().Replace($"{request}", other));
    }

    private static (StatusCode, string) Masked((StatusCode Code, string Text) answer) =>
        (answer.Code, Time().Replace(RandomId().Replace(answer.Text, "ID"), "TIME"));

    [GeneratedRegex("[0-9a-f]{12,}")]
    private static partial Regex RandomId();

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT[\d:.]+Z")]
    private static partial Regex Time();

    public sealed class OnSqlite() : IsolationTests(Store.Sqlite);

    public sealed class OnPostgres() : IsolationTests(Store.Postgres);
}
