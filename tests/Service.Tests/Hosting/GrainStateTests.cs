using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Contracts;
using Ogive.Gateway.Errors;
using Ogive.Storage.Databases;
using Orleans.Storage;

namespace Ogive.Service.Tests.Hosting;

public sealed class GrainStateTests
{
    [Theory, EachStore]
    public async Task A_writer_with_a_stale_version_is_fenced_out(Store store)
    {
        var tenant = await TestTenant.NewAsync(store);
        var storage = tenant.Host.Services.GetRequiredService<IGrainStorage>();
        var id = GrainId.Create("probe", $"{tenant.Name}/a+b");
        GrainState<ProbeState> StateOf(int count, string version) => new(new ProbeState { Count = count }, version) { RecordExists = version is not null };

        await storage.WriteStateAsync("probe", id, StateOf(1, null));
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("probe", id, StateOf(-1, null)));
        await storage.WriteStateAsync("probe", id, StateOf(2, "1"));
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("probe", id, StateOf(-1, "1")));
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.ClearStateAsync("probe", id, StateOf(-1, "1")));

        var read = StateOf(0, null);
        await storage.ReadStateAsync("probe", id, read);
        Assert.Equal((2, "2"), (read.State.Count, read.ETag));

        await storage.ClearStateAsync("probe", id, read);
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("probe", id, StateOf(-1, "2")));
        await storage.ReadStateAsync("probe", id, read);
        Assert.Equal((0, false), (read.State.Count, read.RecordExists));
    }

    [Fact]
    public async Task A_grain_forgets_a_change_that_could_not_be_stored()
    {
        var tenant = await TestTenant.NewAsync();
        var probe = tenant.Grains.GetGrain<IProbeGrain>($"{tenant.Name}/probe");
        await probe.AddAsync();
        await tenant.Database.WriteAsync(connection => connection.ExecuteAsync(
            $"CREATE TRIGGER {tenant.Name} BEFORE UPDATE ON grain_states WHEN old.tenant = '{tenant.Name}' BEGIN SELECT raise(ABORT, 'no'); END"));

        await Assert.ThrowsAnyAsync<Exception>(probe.AddAsync);

        Assert.Equal(1, await probe.CountAsync());
    }

    [Theory, EachStore]
    public async Task State_and_reminders_outlive_a_restart(Store store)
    {
        using var folder = new TemporaryFolder();
        await using Database database = store == Store.Sqlite ? await SqliteDatabase.OpenAsync(folder.Path) : await TestHost.NewPostgresAsync();
        await using (var first = await TestHost.StartAsync(database))
        {
            await first.Grains.GetGrain<IProbeGrain>("t/kept").AddAsync();
            await first.Grains.GetGrain<IProbeGrain>("t/reminded").RemindAsync();
        }

        await using var second = await TestHost.StartAsync(database);
        var reminded = second.Grains.GetGrain<IProbeGrain>("t/reminded");
        var before = await reminded.CountAsync();

        Assert.Equal(1, await second.Grains.GetGrain<IProbeGrain>("t/kept").CountAsync());
        await Wait.UntilAsync(async () => await reminded.CountAsync() > before);
    }

    [Fact]
    public async Task The_libraries_failures_cross_the_cluster_as_statuses()
    {
        var gateway = (await TwoSilos.SharedAsync()).Gateway;

        var refusal = await Assert.ThrowsAsync<ServiceException>(gateway.Grains.GetGrain<IProbeGrain>("t/strict").RefuseAsync);
        var outage = await Assert.ThrowsAnyAsync<Exception>(gateway.Grains.GetGrain<IProbeGrain>("t/offline").CountAsync);

        Assert.Equal((ErrorCode.InvalidArgument, "No such column."), (refusal.Code, refusal.Message));
        Assert.Equal((int)ErrorCode.Unavailable, gateway.Services.GetRequiredService<Failures>().Explain(outage, new DefaultHttpContext()).Code);
    }
}
