using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ogive.Grains;
using Ogive.Service.Tests.Backups;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Releases;

/// <summary>
/// What any release has stored must open, read the same, verify and go on in this one. <see cref="ReleaseWriter"/> adds a release.
/// </summary>
public sealed class ReleaseTests
{
    public static TheoryData<string> Versions => [.. StoredRelease.Versions];

    [Theory, MemberData(nameof(Versions))]
    public async Task A_stored_sqlite_database_opens_and_goes_on(string version)
    {
        using var folder = new TemporaryFolder();
        File.Copy(new StoredRelease(version).DatabasePath, folder.PathOf("ogive.db"));
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);

        await AssertGoesOnAsync(new StoredRelease(version), database);
    }

    [Theory, MemberData(nameof(Versions))]
    public async Task A_stored_backup_is_restored_on_postgres_and_goes_on(string version)
    {
        await using var database = await TestHost.NewPostgresAsync();
        await using var file = File.OpenRead(new StoredRelease(version).BackupPath);
        await new TenantRestore(new BackupReader(file, file.Name), StoredRelease.Tenant).RunAsync(database);

        await AssertGoesOnAsync(new StoredRelease(version), database);
    }

    [Theory]
    [InlineData("0.1.0")]
    [InlineData("0.2.0")]
    public async Task A_pool_without_bounds_says_so_and_takes_them_at_its_next_refinement(string version)
    {
        var release = new StoredRelease(version);
        using var folder = new TemporaryFolder();
        File.Copy(release.DatabasePath, folder.PathOf("ogive.db"));
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        await using var host = await TestHost.StartAsync(database, StoredRelease.ClockFrom(StoredRelease.WriteTime));
        var tenant = new TestTenant(host, StoredRelease.Tenant, (string)release.ReadExpectations()["key"]);
        var client = new SampleTenant(tenant).Client;
        var before = await client.Pools.GetPoolAsync(new() { Pool = "teas" });

        await client.WaitForJobAsync(await client.Pools.RefinePoolAsync(new() { Pool = "teas" }));
        await client.SubmitRatingsAsync("teas", [.. Bursts.History("kettle", 40), .. Bursts.Ones("kettle", 12)]);

        var after = await client.Pools.GetPoolAsync(new() { Pool = "teas" });
        var models = (await client.Pools.ListPoolModelsAsync(new() { Pool = "teas", PageSize = 1_000 })).Models;
        Assert.Equal((ModelMethod.Plain, DriftUnit.PerRating), (before.Model.Method, before.Drift));
        Assert.Contains("next refinement", Assert.Single(before.Notices));
        Assert.Equal((ModelMethod.Robust, DriftUnit.Mixed, 1), (after.Model.Method, after.Drift, after.OpenAlertCount));
        Assert.Equal(before.Model.Version + 1, models.Last(model => model.Method == ModelMethod.Robust).Version);
        await TenantExport.VerifyAsync(tenant);
    }

    [Fact]
    public async Task The_files_of_this_version_have_rows_of_every_table_and_every_kind_of_grain_state()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        await using var file = File.OpenRead(StoredRelease.Current.BackupPath);
        await new TenantRestore(new BackupReader(file, file.Name), StoredRelease.Tenant).RunAsync(database);
        var stateNames =
            from type in typeof(GrainServices).Assembly.GetTypes()
            from parameter in type.GetConstructors().SelectMany(constructor => constructor.GetParameters())
            select parameter.GetCustomAttribute<PersistentStateAttribute>()?.StateName;

        Assert.DoesNotContain((await TenantBackup.WriteAsync(database, StoredRelease.Tenant, Stream.Null)).Rows, table => table.Value == 0);
        Assert.Equal(
            stateNames.OfType<string>().ToHashSet(),
            [.. await database.ReadAsync(connection => connection.QueryAsync("SELECT state_name FROM grain_states", row => row.GetString(0)))]);
    }

    private static async Task AssertGoesOnAsync(StoredRelease release, Database database)
    {
        var expected = release.ReadExpectations();
        await using var host = await TestHost.StartAsync(database, StoredRelease.ClockFrom(StoredRelease.WriteTime.AddMinutes(2)));
        var tenant = new TestTenant(host, StoredRelease.Tenant, (string)expected["key"]);
        var sample = new SampleTenant(tenant);

        AssertHolds(expected["stored"], await TenantExport.ReadAsync(tenant, except: StoredRelease.RefiningPool));
        await TenantExport.VerifyAsync(tenant);

        await sample.ContinueAsync();
        var refinement = await sample.Client.WaitForJobAsync(new Job { Id = $"refinement.{StoredRelease.RefiningPool}.1" });

        Assert.True(refinement.State == JobState.Succeeded, refinement.Message);
        AssertHolds(expected["continued"], TenantExport.Repeatable(await TenantExport.ReadAsync(tenant, except: StoredRelease.RefiningPool)));
        await TenantExport.VerifyAsync(tenant);
    }

    /// <summary>A later release may add fields, and another processor may round the last bits otherwise.</summary>
    private static void AssertHolds(JsonNode expected, JsonNode actual)
    {
        switch (expected, actual)
        {
            case (JsonObject fields, JsonObject found):
                fields.ToList().ForEach(field => AssertHolds(field.Value, found[field.Key]));
                break;
            case (JsonArray entries, JsonArray found) when entries.Count == found.Count:
                entries.Zip(found).ToList().ForEach(pair => AssertHolds(pair.First, pair.Second));
                break;
            default:
                var areNumbers = expected?.GetValueKind() == JsonValueKind.Number && actual?.GetValueKind() == JsonValueKind.Number;
                Assert.True(
                    areNumbers ? Math.Abs((double)expected - (double)actual) <= 1e-9 : JsonNode.DeepEquals(expected, actual),
                    $"{expected?.GetPath()} should be {expected?.ToJsonString()}, and is {actual?.ToJsonString()}.");
                break;
        }
    }
}
