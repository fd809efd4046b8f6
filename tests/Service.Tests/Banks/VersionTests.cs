using Grpc.Core;
using Ogive.Estimation.Items;
using Ogive.V1;
using static Ogive.Service.Tests.Banks.TestBank;

namespace Ogive.Service.Tests.Banks;

public sealed class VersionTests
{
    [Theory, EachStore]
    public async Task A_version_goes_in_one_form_and_comes_out_in_both(Store store)
    {
        var versions = (await NewAsync(store)).Client.Versions;
        var request = new CreateBankVersionRequest
        {
            Bank = Name,
            ScalingConstant = 1.7,
            Items =
            {
                new ItemParameters { Id = "a", Discrimination = 2, Difficulties = { 0.5 }, Guessing = 0.2, Group = "verbal" },
                new ItemParameters
                {
                    Id = "b",
                    Slope = 2,
                    Intercepts = { 1, -1 },
                    Codes = { 1, 2, 4 },
                    InterceptErrors = { 0.1, 0.2 },
                    Infit = 1.1,
                },
            },
        };

        var draft = await versions.CreateBankVersionAsync(request);
        var read = await versions.GetBankVersionAsync(new() { Bank = Name, Version = 1, ScalingConstant = 2 });
        var curves = await versions.GetBankCurvesAsync(new() { Bank = Name, Version = 1, Items = { "a" } });

        Assert.Equal((1, VersionState.Draft, 2), (draft.Version, draft.State, draft.ItemCount));
        var (a, b) = (read.Items[0], read.Items[1]);
        Assert.Equal((ResponseModel.ThreeParameter, 3.4, -1.7, 1.7, 0.5, "verbal"),
            (a.Model, a.Slope, a.Intercepts[0], a.Discrimination, a.Difficulties[0], a.Group));
        Assert.Equal((ResponseModel.Graded, 1, 0.5, 4, 0.2, 1.1),
            (b.Model, b.Discrimination, b.Difficulties[1], b.Codes[2], b.InterceptErrors[1], b.Infit));
        Assert.Equal(0.6, curves.Items[0].Categories[1].Probabilities[curves.Thetas.IndexOf(0.5)], 1e-12);
        Assert.Equal(draft, await versions.CreateBankVersionAsync(request));
        Assert.Equal(draft, await versions.CreateBankVersionAsync(new() { Bank = Name, Items = { read.Items } }));
        await Refused.WithAsync(StatusCode.FailedPrecondition, versions.GetBankVersionAsync(new() { Bank = Name }));
    }

    [Fact]
    public async Task Rollbacks_retrace_the_publications_and_every_score_names_its_version()
    {
        var bank = await NewAsync();
        var versions = bank.Client.Versions;
        await bank.PublishAsync(Truth.Items[..3]);
        await bank.SubmitAsync(Answer("ann", "q0", 1), Answer("ann", "q1", 1), Answer("ann", "q3", 0, ResponseUse.Pretest));
        await bank.PublishAsync([Truth[0], Truth[1].Rescaled(1, 0.5), Truth[3]]);
        await bank.PublishAsync(Truth.Items);

        var comparison = await versions.CompareBankVersionsAsync(new() { Bank = Name, FromVersion = 1, ToVersion = 2 });
        var scores = await Task.WhenAll(Enumerable.Range(0, 3).Select(
            version => bank.Client.Examinees.ScoreExamineeAsync(new() { Bank = Name, Examinee = "ann", Version = version }).ResponseAsync));

        Assert.Equal(("q3", "q2", "q1", 1), (comparison.AddedItems.Single(), comparison.RemovedItems.Single(),
            comparison.ChangedItems.Single().Item, comparison.UnchangedCount));
        Assert.Equal(0.5, comparison.ChangedItems[0].ToDifficulty - comparison.ChangedItems[0].FromDifficulty, 1e-12);
        Assert.Equal([(3, 2), (1, 2), (2, 2)], scores.Select(score => (score.Version, score.Count)));
        Assert.Equal(1, (await bank.ExamineeAsync("ann")).Version);
        Assert.Equal(scores[1].Theta, (await bank.ExamineeAsync("ann")).Ability.Mean, 0.01);
        Assert.True(scores[2].Theta > scores[1].Theta);

        Assert.Equal(2, (await versions.RollBackBankAsync(new() { Bank = Name, FromVersion = 3 })).Version);
        await Refused.WithAsync(StatusCode.FailedPrecondition, versions.RollBackBankAsync(new() { Bank = Name, FromVersion = 3 }));
        Assert.Equal(1, (await versions.RollBackBankAsync(new() { Bank = Name })).Version);
        await Refused.WithAsync(StatusCode.FailedPrecondition, versions.RollBackBankAsync(new() { Bank = Name }));
        await Refused.WithAsync(StatusCode.NotFound, versions.PublishBankVersionAsync(new() { Bank = Name, Version = 4 }));

        var page = await versions.ListBankVersionsAsync(new() { Bank = Name, PageSize = 2 });
        var rest = await versions.ListBankVersionsAsync(new() { Bank = Name, PageToken = page.NextPageToken });
        Assert.Equal([VersionState.Retired, VersionState.Retired, VersionState.Published], page.Versions.Concat(rest.Versions)
            .Select(version => version.State));
    }

    [Theory]
    [InlineData("""{"items": []}""", "from 1 to 20,000")]
    [InlineData("""{"items": [{"id": "a", "difficulties": [0]}]}""", "scaling constant")]
    [InlineData("""{"items": [{"id": "a", "slope": 2, "difficulties": [0]}], "scalingConstant": 1}""", "mixes")]
    [InlineData("""{"items": [{"id": "a", "intercepts": ["NaN"]}]}""", "not a number")]
    [InlineData("""{"items": [{"id": "a", "intercepts": [0], "infit": "NaN"}]}""", "not a number")]
    [InlineData("""{"items": [{"id": "a", "intercepts": [0], "model": 99}]}""", "known model")]
    [InlineData("""{"items": [{"id": "a", "intercepts": [0]}, {"id": "a", "intercepts": [1]}]}""", "twice")]
    [InlineData("""{"items": [{"id": "a", "intercepts": [0]}], "latent": {"mean": 1}}""", "latent")]
    public async Task An_unsound_import_is_refused_with_its_cause_and_stores_nothing(string json, string cause)
    {
        var bank = await NewAsync();
        var request = new CreateBankVersionRequest(CreateBankVersionRequest.Parser.ParseJson(json)) { Bank = Name };

        var refusal = await Refused.WithAsync(StatusCode.InvalidArgument, bank.Client.Versions.CreateBankVersionAsync(request));

        Assert.Contains(cause, refusal.Status.Detail);
        Assert.Equal(0, (await bank.GetAsync()).LatestVersion);
    }
}
