using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Ogive.Contracts;
using Ogive.Grains.Jobs;
using Ogive.Grains.Ratings.Refinement;
using Ogive.Grains.Ratings.Writing;
using Ogive.Service.Tests.Backups;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;

namespace Ogive.Service.Tests.Releases;

/// <summary>
/// Writes the stored files of the version in Directory.Build.props, and leaves those of other versions alone:
/// <c>dotnet run --project tests/Service.Tests -- -explicit only -class '*ReleaseWriter'</c>.
/// </summary>
public sealed class ReleaseWriter
{
    private static readonly StoredRelease Release = StoredRelease.Current;

    [Fact(Explicit = true)]
    [Trait("Run", "OnRequest")]
    public async Task Write_the_stored_files_of_this_release()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        Directory.CreateDirectory(Release.Folder);
        var expected = await FillAsync(database);

        await using (var backup = File.Create(Release.BackupPath))
        {
            Assert.DoesNotContain((await TenantBackup.WriteAsync(database, StoredRelease.Tenant, backup)).Rows, table => table.Value == 0);
        }

        File.Delete(Release.DatabasePath);
        await database.ReadAsync(connection => connection.ExecuteAsync("VACUUM INTO @path", ("path", Release.DatabasePath)));

        await using var host = await TestHost.StartAsync(database, StoredRelease.ClockFrom(StoredRelease.WriteTime.AddMinutes(2)));
        var tenant = new TestTenant(host, StoredRelease.Tenant, (string)expected["key"]);
        await new SampleTenant(tenant).ContinueAsync();
        expected["continued"] = TenantExport.Repeatable(await TenantExport.ReadAsync(tenant, except: StoredRelease.RefiningPool));
        await File.WriteAllTextAsync(Release.ExpectationsPath, $"{expected.ToJsonString()}\n");
    }

    private static async Task<JsonObject> FillAsync(Database database)
    {
        var swaps = new RefusedSwaps();
        await using var host = await TestHost.StartAsync(database, services =>
        {
            // By this clock, a checkpoint is due after every sweep.
            var hurried = new FakeTimeProvider { AutoAdvanceAmount = RefinementRunner.CheckpointInterval };
            services.AddSingleton<IJobRunner>(provider => ActivatorUtilities.CreateInstance<RefinementRunner>(provider, (TimeProvider)hurried));
            StoredRelease.ClockFrom(StoredRelease.WriteTime)(services.AddSingleton<IIncomingGrainCallFilter>(swaps));
        });
        var key = await host.Tenants.CreateAsync(StoredRelease.Tenant, quotas => quotas.Pools = 10);
        var tenant = new TestTenant(host, StoredRelease.Tenant, key.Secret);
        var sample = new SampleTenant(tenant);
        await sample.FillAsync();

        await sample.Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = StoredRelease.RefiningPool } });
        await sample.Client.SubmitRatingsAsync(StoredRelease.RefiningPool, SampleTenant.Ratings(..100));
        await sample.Client.Pools.RefinePoolAsync(new() { Pool = StoredRelease.RefiningPool });
        await swaps.First.Task.WaitAsync(Wait.Patience);
        return new JsonObject { ["key"] = key.Secret, ["stored"] = await TenantExport.ReadAsync(tenant, except: StoredRelease.RefiningPool) };
    }

    /// <summary>Keeps one pool's refinement from its last step, so that its checkpoint and result stay in the store.</summary>
    private sealed class RefusedSwaps : IIncomingGrainCallFilter
    {
        public TaskCompletionSource First { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Invoke(IIncomingGrainCallContext context)
        {
            if (context.MethodName != nameof(IPoolWriter.SwapInAsync)
                || ResourceKey.Parse($"{context.TargetId.Key}").Name != StoredRelease.RefiningPool)
            {
                return context.Invoke();
            }

            First.TrySetResult();
            throw new ServiceException(ErrorCode.Unavailable, "Held for the stored release.");
        }
    }
}
