using Ogive.Estimation.Ratings;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Ratings;

public sealed class ReproducibilityTests
{
    [Theory]
    [InlineData(Store.Sqlite, 37)]
    [InlineData(Store.Sqlite, 6_000)]
    [InlineData(Store.Postgres, 211)]
    [InlineData(Store.Postgres, 6_000)]
    public async Task A_tuned_stream_gives_the_librarys_estimates_whatever_the_store_and_batch_size(Store store, int batchSize)
    {
        var pool = await TwinPool.CreateAsync(store);
        foreach (var batch in TwinPool.Simulated(6_000).Chunk(batchSize))
        {
            await pool.RateAsync(batch);
        }

        Assert.InRange(pool.Twin.Model.Version, 4, 1_000);
        Assert.Equal(pool.Twin.LogLoss, (await pool.GetAsync()).Record.LogLoss, 1e-9);
        await pool.AssertAgreesAsync();
    }

    [Theory]
    [InlineData(Store.Sqlite, 1)]
    [InlineData(Store.Sqlite, 2)]
    [InlineData(Store.Postgres, 3)]
    public async Task Any_mix_of_edits_moderation_and_refinement_gives_the_librarys_estimates(Store store, int seed)
    {
        var (pool, random) = (await TwinPool.CreateAsync(store), new Random(seed));
        await pool.RateAsync([.. Enumerable.Range(0, 12).Select(rater => TwinPool.Event($"r{rater}", "p0", 3))]);
        for (var step = 1; step <= 80; step++)
        {
            var rater = $"r{random.Next(12)}";
            switch (random.Next(12))
            {
                case 0:
                    await pool.Client.Raters.ExcludeRaterAsync(new() { Pool = TwinPool.Name, Rater = rater });
                    pool.Twin.Exclude(rater);
                    break;
                case 1 or 2:
                    await pool.Client.Raters.ReinstateRaterAsync(new() { Pool = TwinPool.Name, Rater = rater });
                    pool.Twin.Reinstate(rater);
                    break;
                case 3:
                    await pool.Client.Raters.ForgetRaterAsync(new() { Pool = TwinPool.Name, Rater = rater });
                    pool.Twin.Forget(rater);
                    await pool.RateAsync(TwinPool.Event(rater, "p0", 4));
                    break;
                case 4 or 5:
                    await pool.RetractAsync(Draw(5));
                    break;
                case 6:
                    await pool.RefineAsync();
                    break;
                default:
                    await pool.RateAsync(Draw(random.Next(1, 40)));
                    break;
            }

            if (step % 10 == 0)
            {
                await pool.AssertAgreesAsync();
            }
        }

        RatingEvent[] Draw(int count) =>
        [
            .. Enumerable.Range(0, count).Select(_ => TwinPool.Event(
                $"r{random.Next(12)}", $"p{random.Next(15)}", random.Next(1, 6), random.Next(4) == 0 ? null : random.Next(1_000_000))),
        ];
    }

    [Theory]
    [InlineData(PoolPreset.WengCoad, RatingForm.Ordinal, RatingLink.Probit, DriftUnit.Off)]
    [InlineData(PoolPreset.WengCoadDynamic, RatingForm.Ordinal, RatingLink.Probit, DriftUnit.PerRating)]
    [InlineData(PoolPreset.Auto, RatingForm.Muraki, RatingLink.Logistic, DriftUnit.PerDay)]
    public async Task Each_pool_option_reaches_the_estimator(PoolPreset preset, RatingForm form, RatingLink link, DriftUnit drift)
    {
        var pool = await TwinPool.CreateAsync(
            pool: new Pool
            {
                Preset = preset,
                Form = form,
                Link = link,
                Drift = drift,
                AnchorProduct = "p3",
                Scale = new() { Lowest = 0.5, Highest = 5, Step = 0.5 },
            },
            settings: new PoolSettings
            {
                Preset = Enum.Parse<RatingPreset>($"{preset}"),
                Form = Enum.Parse<ModelForm>($"{form}"),
                Link = Enum.Parse<LinkFunction>($"{link}"),
                Drift = Enum.Parse<DriftClock>($"{drift}"),
                AnchorProduct = "p3",
                Scale = RatingScale.Parse("0.5..5:0.5"),
            });

        await pool.RateAsync(TwinPool.Simulated(1_000));

        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_pool_goes_on_after_a_restart_as_if_there_had_been_none()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        TwinPool pool = null;
        foreach (var part in TwinPool.Simulated(2_100).Chunk(1_050))
        {
            await using var host = await TestHost.StartAsync(database);
            pool ??= await TwinPool.CreateAsync(await host.NewTenantAsync());
            pool.Tenant = pool.Tenant with { Host = host };
            await pool.RateAsync(part);
            await pool.AssertAgreesAsync();
        }
    }

    [Theory]
    [EachStore]
    public async Task Verification_finds_a_posterior_that_the_log_does_not_lead_to(Store store)
    {
        var pool = await TwinPool.CreateAsync(store);
        await pool.RateAsync(TwinPool.Event("ana", "lamp", 5), TwinPool.Event("ana", "desk", 1));
        await pool.Tenant.Database.WriteAsync(connection => connection.ExecuteAsync(
            "UPDATE products SET state = (SELECT state FROM products WHERE tenant = @tenant AND id = 'desk') WHERE tenant = @tenant AND id = 'lamp'",
            ("tenant", pool.Tenant.Name)));

        var verification = await pool.Client.Pools.VerifyPoolAsync(new() { Pool = TwinPool.Name });

        Assert.Contains("'lamp'", Assert.Single(verification.Problems));
    }
}
