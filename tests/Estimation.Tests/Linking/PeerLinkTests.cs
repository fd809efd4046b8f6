using System.Text.Json;
using Ogive.Estimation.Items;
using Ogive.Estimation.Linking;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Linking;

/// <summary>Linking constants and true scores against those of the R package plink.</summary>
public sealed class PeerLinkTests
{
    private const double Tolerance = 1e-5;

    public static TheoryData<string> Names => ["kb04", "fims", "bfi_n"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_method_gives_the_peers_constants(string name)
    {
        var peer = ReferenceFiles.Json($"analysis/{name}.link.json");
        List<(LinkOptions Options, JsonElement Constants)> cases =
        [
            (new() { Method = LinkMethod.MeanMean }, peer.GetProperty("mean_mean")),
            (new() { Method = LinkMethod.MeanSigma }, peer.GetProperty("mean_sigma")),
        ];
        foreach (var curves in peer.GetProperty("curves").EnumerateArray())
        {
            var options = new LinkOptions
            {
                Weights = Enum.Parse<LinkWeights>(curves.GetProperty("weights").GetString(), ignoreCase: true),
                Symmetric = curves.GetProperty("symmetric").GetBoolean(),
            };
            cases.Add((options, curves.GetProperty("stocking_lord")));
            cases.Add((options with { Method = LinkMethod.Haebara }, curves.GetProperty("haebara")));
        }

        Assert.Equal(10, cases.Count);
        Assert.All(cases, each =>
        {
            var link = Linker.Link(Bank(peer, "old"), Bank(peer, "new"), each.Options).Link;
            Assert.Equal(each.Constants.GetProperty("A").GetDouble(), link.Slope, Tolerance);
            Assert.Equal(each.Constants.GetProperty("B").GetDouble(), link.Intercept, Tolerance);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Totals_are_equated_as_by_the_peer(string name)
    {
        var peer = ReferenceFiles.Json($"analysis/{name}.link.json");
        var expected = peer.GetProperty("true_scores").EnumerateArray().ToList();

        var scores = TrueScores.Equate(Bank(peer, "old"), Linker.Link(Bank(peer, "old"), Bank(peer, "new")).Bank);

        Assert.Equal(expected.Select(score => score.GetProperty("new").GetInt32()), scores.Select(score => score.New));
        Assert.All(expected.Zip(scores), pair =>
        {
            Assert.Equal(pair.First.GetProperty("theta").GetDouble(), pair.Second.Theta, Tolerance);
            Assert.Equal(pair.First.GetProperty("old").GetDouble(), pair.Second.Old, Tolerance);
        });
    }

    private static ItemBank Bank(JsonElement peer, string form) =>
        new(peer.GetProperty(form).EnumerateArray().Select(item => new Item(
            item.GetProperty("id").GetString(),
            ItemModels.Parse(item.GetProperty("model").GetString()),
            [item.GetProperty("a").GetDouble()],
            [.. PeerFit.Numbers(item.GetProperty("d"))],
            item.TryGetProperty("g", out var guessing) ? guessing.GetDouble() : 0)));
}
