using Ogive.Estimation;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;
using static Ogive.Storage.Tests.Backups.StoredRows;

namespace Ogive.Storage.Tests.Backups;

public sealed class BackupTests
{
    [Theory, EachStore]
    public async Task Every_table_is_either_backed_up_or_known_to_hold_nothing_of_a_tenant(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);

        Assert.Equal(await TenantTablesAsync(test.Database), TenantTable.All.Select(table => table.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Every_value_of_every_table_goes_to_postgres_and_back_and_no_other_tenants_does()
    {
        await using var first = await TestDatabase.OpenAsync(Store.Sqlite);
        await using var postgres = await TestDatabase.OpenAsync(Store.Postgres);
        await using var last = await TestDatabase.OpenAsync(Store.Sqlite);
        await FillAsync(first.Database, "acme");
        await FillAsync(first.Database, "acme2");
        var rows = await ReadAsync(first.Database, "acme");

        var restored = await RestoreAsync(postgres.Database, await BackUpAsync(first.Database, "acme"));
        await RestoreAsync(last.Database, await BackUpAsync(postgres.Database, "acme"));

        Assert.Equal(rows.Count, restored.Rows.Values.Sum());
        Assert.Equal(rows, await ReadAsync(postgres.Database, "acme"));
        Assert.Equal(rows, await ReadAsync(last.Database, "acme"));
        Assert.Empty(await ReadAsync(postgres.Database, "acme2"));
    }

    [Theory, EachStore]
    public async Task A_backup_shows_one_moment_and_holds_up_no_writer(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        await FillAsync(test.Database, "acme");
        var before = await ReadAsync(test.Database, "acme");
        using var file = new WatchedFile(() => test.Database.WriteAsync(connection =>
            connection.ExecuteAsync("UPDATE pools SET sequence = 9; DELETE FROM rating_log; DELETE FROM populations")).GetAwaiter().GetResult());

        await TenantBackup.WriteAsync(test.Database, "acme", file);
        await RestoreAsync(test.Database, file.ToArray(), "copy");

        Assert.NotEqual(before, await ReadAsync(test.Database, "acme"));
        Assert.Equal(before, await ReadAsync(test.Database, "copy"));
    }

    [Theory, EachStore]
    public async Task A_restore_that_meets_damage_after_its_last_row_leaves_nothing(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        await FillAsync(test.Database, "acme");
        var spanningBlocks = new byte[3 * BlockFormat.MaxContentBytes];
        new Random(1).NextBytes(spanningBlocks);
        await test.Database.WriteAsync(connection =>
            connection.ExecuteAsync("UPDATE bank_versions SET items = @items WHERE number = 1", ("items", spanningBlocks)));
        var file = await BackUpAsync(test.Database, "acme");

        foreach (var length in (int[])[file.Length / 2, file.Length - 1])
        {
            var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => RestoreAsync(test.Database, file[..length], "copy"));
            Assert.StartsWith($"acme.ogive is cut off after {length:N0} bytes", refusal.Message);
            Assert.Empty(await ReadAsync(test.Database, "copy"));
        }

        await RestoreAsync(test.Database, file, "copy");
        Assert.Equal(await ReadAsync(test.Database, "acme"), await ReadAsync(test.Database, "copy"));
    }

    [Theory, EachStore]
    public async Task Of_two_restores_at_once_one_lands_and_the_other_overwrites_nothing(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        await FillAsync(test.Database, "acme");
        var file = await BackUpAsync(test.Database, "acme");

        var failures = await Task.WhenAll(
            Enumerable.Range(0, 2).Select(async _ => await Record.ExceptionAsync(() => RestoreAsync(test.Database, file, "copy"))));

        Assert.Contains(
            "already has a tenant copy", Assert.IsType<InvalidInputException>(Assert.Single(failures, failure => failure is not null)).Message);
        Assert.Equal(await ReadAsync(test.Database, "acme"), await ReadAsync(test.Database, "copy"));
    }

    [Fact]
    public async Task A_column_added_since_the_backup_takes_its_default_and_one_that_the_store_lacks_is_refused()
    {
        await using var test = await TestDatabase.OpenAsync(Store.Sqlite);
        await using var older = await TestDatabase.OpenAsync(Store.Postgres);
        await FillAsync(test.Database, "acme");
        var file = await BackUpAsync(test.Database, "acme");
        await test.Database.WriteAsync(connection => connection.ExecuteAsync("ALTER TABLE raters ADD COLUMN zone text NOT NULL DEFAULT 'north'"));

        await RestoreAsync(test.Database, file, "copy");
        var newer = await BackUpAsync(test.Database, "copy");

        Assert.Equal(3, (await ReadAsync(test.Database, "copy")).Count(line => line.EndsWith("'north'", StringComparison.Ordinal)));
        Assert.Contains(
            "the column raters.zone", (await Assert.ThrowsAsync<InvalidInputException>(() => RestoreAsync(older.Database, newer))).Message);
    }

    [Fact]
    public async Task A_store_that_a_later_version_has_migrated_is_neither_backed_up_nor_deleted_from()
    {
        await using var test = await TestDatabase.OpenAsync(Store.Sqlite);
        await FillAsync(test.Database, "acme");
        await test.Database.WriteAsync(connection => connection.ExecuteAsync("INSERT INTO schema_migrations VALUES ('9999_more', TRUE)"));

        Assert.Contains("9999_more", (await Assert.ThrowsAsync<InvalidInputException>(() => BackUpAsync(test.Database, "acme"))).Message);
        Assert.Contains(
            "9999_more", (await Assert.ThrowsAsync<InvalidInputException>(() => TenantDeletion.RunAsync(test.Database, "acme"))).Message);
    }

    [Theory, EachStore]
    public async Task Deletion_leaves_nothing_of_the_tenant_and_all_of_its_neighbour(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        await FillAsync(test.Database, "acme");
        await FillAsync(test.Database, "acme2");
        var rows = await ReadAsync(test.Database, "acme2");

        Assert.Equal(rows.Count, await TenantDeletion.RunAsync(test.Database, "acme"));

        Assert.Empty(await ReadAsync(test.Database, "acme"));
        Assert.Equal(rows, await ReadAsync(test.Database, "acme2"));
        Assert.Contains(
            "no tenant acme", (await Assert.ThrowsAsync<InvalidInputException>(() => TenantDeletion.RunAsync(test.Database, "acme"))).Message);
    }

    [Fact]
    public async Task A_deletion_that_was_cut_short_is_finished_by_the_next_and_leaves_no_trace_in_the_files()
    {
        await using var test = await TestDatabase.OpenAsync(Store.Sqlite);
        await FillAsync(test.Database, "vanishing");
        await test.Database.WriteAsync(connection => connection.ExecuteAsync("DELETE FROM grain_states; DELETE FROM pools; DELETE FROM banks"));

        await TenantDeletion.RunAsync(test.Database, "vanishing");

        var files = Directory.GetFiles(((SqliteDatabase)test.Database).Folder.FullPath, "ogive.db*");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(-1, File.ReadAllBytes(file).AsSpan().IndexOf("vanishing"u8)));
    }

    /// <summary>Calls back at the first write, which comes before any table has been read.</summary>
    private sealed class WatchedFile(Action atFirstWrite) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (Length == 0)
            {
                atFirstWrite();
            }

            base.Write(buffer);
        }
    }
}
