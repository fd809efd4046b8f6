using Grpc.Core;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Ratings;

public sealed class PoolTests
{
    public static TheoryData<string> InvalidPools =>
    [
        """{ "name": "a/b" }""",
        """{ "name": "p", "scale": { "lowest": 1, "highest": 1 } }""",
        """{ "name": "p", "scale": { "lowest": 0, "highest": 100 } }""",
        """{ "name": "p", "scale": { "lowest": 1, "highest": "NaN" } }""",
        """{ "name": "p", "preset": 99 }""",
        """{ "name": "p", "pins": { "cutpoints": [2, 1, 0, -1] } }""",
        """{ "name": "p", "pins": { "qualityPrior": { "mean": 0, "sd": -1 } } }""",
        """{ "name": "p", "refineAfterQuiet": "-1s" }""",
    ];

    [Theory]
    [MemberData(nameof(InvalidPools))]
    public async Task An_invalid_pool_is_refused_and_leaves_nothing_behind(string json)
    {
        var pools = new PoolService.PoolServiceClient((await TestTenant.NewAsync()).Invoker);

        await Refused.WithAsync(StatusCode.InvalidArgument, pools.CreatePoolAsync(new() { Pool = Pool.Parser.ParseJson(json) }));

        Assert.Empty((await pools.ListPoolsAsync(new())).Pools);
    }

    [Theory]
    [EachStore]
    public async Task A_pool_created_again_after_deletion_shares_nothing_with_the_old_one(Store store)
    {
        var (old, ratings) = (await CreateAsync(store), Simulated(200));
        await old.RateAsync(ratings);
        await old.AssertAgreesAsync();
        await Refused.WithAsync(StatusCode.AlreadyExists, CreateAsync(old.Tenant));

        await old.Client.Pools.DeletePoolAsync(new() { Pool = Name });

        await Refused.WithAsync(StatusCode.NotFound, old.ProductAsync("p1"));
        var pool = await CreateAsync(old.Tenant);
        await pool.RateAsync(ratings[50..]);
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task Pools_are_listed_by_name_a_page_at_a_time()
    {
        var pools = new PoolService.PoolServiceClient((await TestTenant.NewAsync()).Invoker);
        foreach (var name in (string[])["c", "a", "b"])
        {
            await pools.CreatePoolAsync(new() { Pool = new Pool { Name = name } });
        }

        var first = await pools.ListPoolsAsync(new() { PageSize = 2 });
        var second = await pools.ListPoolsAsync(new() { PageSize = 2, PageToken = first.NextPageToken });

        Assert.Equal(["a", "b", "c"], first.Pools.Concat(second.Pools).Select(pool => pool.Name));
        Assert.Empty(second.NextPageToken);
    }

    [Fact]
    public async Task Pinned_parts_stay_while_the_rest_is_tuned_and_a_lifted_pin_is_tuned_again()
    {
        var (pool, ratings) = (await CreateAsync(), Simulated(3_000));
        await UpdateAsync(pool, new() { Pins = new() { Cutpoints = { -2, -1, 0, 1 }, LeniencyPrior = new() { Mean = 0.25, Sd = 0.5 }, QualityDrift = 0 } });
        var pins = new ModelPins { Cutpoints = [-2, -1, 0, 1], LeniencyPrior = new Gaussian(0.25, 0.25), QualityDrift = 0 };
        pool.Twin.Reconfigure(new PoolSettings { Pins = pins });
        await pool.RateAsync(ratings[..1_500]);
        Assert.Equal([-2, -1, 0, 1], (await pool.GetAsync()).Model.Parts.Cutpoints);

        var updated = await UpdateAsync(pool, new(), "pins.cutpoints");
        pool.Twin.Reconfigure(new PoolSettings { Pins = pins with { Cutpoints = null } });
        await pool.RateAsync(ratings[1_500..]);

        Assert.Equal(new ModelParts { LeniencyPrior = new() { Mean = 0.25, Sd = 0.5 }, QualityDrift = 0 }, updated.Pins);
        Assert.NotEqual([-2, -1, 0, 1], (await pool.GetAsync()).Model.Parts.Cutpoints);
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_paused_pool_is_tuned_only_on_request_and_every_version_is_kept_with_its_evidence()
    {
        var pool = await CreateAsync();
        await UpdateAsync(pool, new() { TuningPaused = true });
        await pool.SendAsync(Simulated(1_000));

        var tuned = await pool.Client.Pools.TunePoolAsync(new() { Pool = Name });

        var models = (await pool.Client.Pools.ListPoolModelsAsync(new() { Pool = Name })).Models;
        Assert.Equal([(3, ModelCause.Tuning), (2, ModelCause.Settings), (1, ModelCause.Creation)], models.Select(model => (model.Version, model.Cause)));
        Assert.Equal((models[0], 1_000), (tuned, tuned.Evidence.RatingCount));
    }

    [Theory]
    [InlineData("scale")]
    [InlineData("pins.nothing")]
    [InlineData("pins.quality_prior.mean")]
    public async Task What_is_fixed_at_creation_cannot_be_changed(string path) =>
        await Refused.WithAsync(StatusCode.InvalidArgument, UpdateAsync(await CreateAsync(), new(), path));

    private static Task<Pool> UpdateAsync(TwinPool pool, Pool changes, params string[] paths) =>
        pool.Client.Pools.UpdatePoolAsync(new() { Pool = new Pool(changes) { Name = Name }, UpdateMask = new() { Paths = { paths } } }).ResponseAsync;
}
