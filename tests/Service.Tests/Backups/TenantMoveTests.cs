using Grpc.Core;
using Ogive.Estimation;
using Ogive.Grains.Backups;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;
using Ogive.Storage.State;
using static Ogive.Service.Tests.Backups.TenantExport;

namespace Ogive.Service.Tests.Backups;

public sealed class TenantMoveTests
{
    [Fact]
    public async Task A_tenant_goes_from_sqlite_to_postgres_with_identical_exports_and_its_streams_continue_identically()
    {
        var original = await TestTenant.NewAsync(Store.Sqlite);
        await new SampleTenant(original).FillAsync();
        var moved = original with { Host = await TestHost.SharedAsync(Store.Postgres) };

        await new TenantRestore(await BackUpAsync(original), original.Name).RunAsync(moved.Database);
        AssertIdentical(await ReadAsync(original), await ReadAsync(moved));

        await Task.WhenAll(new SampleTenant(original).ContinueAsync(), new SampleTenant(moved).ContinueAsync());
        AssertIdentical(Repeatable(await ReadAsync(original)), Repeatable(await ReadAsync(moved)));
        await VerifyAsync(moved);
    }

    [Fact]
    public async Task Under_another_name_a_tenant_has_the_same_data_and_schedules_but_not_the_old_keys()
    {
        var original = await TestTenant.NewAsync(Store.Postgres);
        await new SampleTenant(original).FillAsync();
        var (host, name) = (await TestHost.SharedAsync(Store.Sqlite), $"{original.Name}-copy");

        await new TenantRestore(await BackUpAsync(original), name, new TenantRenaming(original.Name, name).Edit).RunAsync(host.Database);
        var copy = new TestTenant(host, name, (await host.Tenants.CreateAsync(name)).Secret);

        AssertIdentical(Repeatable(await ReadAsync(original)), Repeatable(await ReadAsync(copy)));
        Assert.Single((await copy.Admin.ListKeysAsync(new())).Keys);
        var bank = GrainId.Create("bank", $"{name}/maths");
        Assert.Equal(bank.GetUniformHashCode(), Assert.Single(await new ReminderRows(host.Database).OfGrainAsync(name, $"{bank}")).GrainHash);
        await new SampleTenant(copy).ContinueAsync();
    }

    [Theory, EachStore]
    public async Task A_tenant_deleted_while_in_use_leaves_no_row_and_no_memory_and_can_be_restored_to_an_earlier_moment(Store store)
    {
        var host = store == Store.Sqlite ? await TestHost.SharedAsync(store) : (await TwoSilos.SharedAsync()).Gateway;
        await using var beside = host.Database is SqliteDatabase sqlite ? await SqliteDatabase.OpenBesideServerAsync(sqlite.Folder) : null;
        var (operators, tenant) = (beside ?? host.Database, await host.NewTenantAsync());
        var sample = new SampleTenant(tenant);
        await sample.FillAsync();
        var (earlier, backup) = (await ReadAsync(tenant), await BackUpAsync(tenant));
        await sample.ContinueAsync();
        await ReadAsync(tenant);

        var use = StartSessionsUntilLockedOutAsync(sample);
        await TenantDeletion.RunAsync(operators, tenant.Name);
        await use;

        Assert.Contains("There is no tenant",
            (await Assert.ThrowsAsync<InvalidInputException>(() => TenantDeletion.RunAsync(operators, tenant.Name))).Message);
        await new TenantRestore(backup, tenant.Name).RunAsync(operators);
        AssertIdentical(earlier, await ReadAsync(tenant));
        await sample.ContinueAsync();
        await VerifyAsync(tenant);
    }

    private static async Task<BackupReader> BackUpAsync(TestTenant tenant)
    {
        var file = new MemoryStream();
        await TenantBackup.WriteAsync(tenant.Database, tenant.Name, file);
        file.Position = 0;
        return new BackupReader(file, "The backup");
    }

    /// <summary>A session's start writes rows that no earlier row guards, so it is what a deletion could miss.</summary>
    private static Task StartSessionsUntilLockedOutAsync(SampleTenant sample) => Wait.UntilAsync(async () =>
        await Record.ExceptionAsync(async () =>
            await sample.Client.Sessions.StartSessionAsync(new() { Bank = "maths", Test = "entry", Examinee = "late" }))
            is RpcException { StatusCode: StatusCode.Unauthenticated });
}
