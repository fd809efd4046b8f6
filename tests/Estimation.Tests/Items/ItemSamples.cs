using CsCheck;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Items;

/// <summary>Made-up items, and simulated answers to them.</summary>
internal static class ItemSamples
{
    /// <summary>Items of every curve and link.</summary>
    public static Gen<Item> Any { get; } = Gen.Select(Gen.Int[0, 6], Gen.Double[0.3, 3], Gen.Double[-2, 2], Gen.Double[0.2, 1.5]).Select(
        (kind, slope, intercept, gap) => kind switch
        {
            0 => new Item("x", ItemModel.TwoParameter, [slope], [intercept]),
            1 => new Item("x", ItemModel.ThreeParameter, [slope], [intercept], 0.2, 0.95),
            2 => new Item("x", ItemModel.Graded, [slope], [intercept + gap, intercept, intercept - gap]),
            3 => new Item("x", ItemModel.GeneralizedPartialCredit, [slope], [intercept + gap, intercept, intercept - gap]),
            4 => new Item("x", ItemModel.TwoParameter, [-slope], [intercept], link: Link.Probit),
            5 => new Item("x", ItemModel.ThreeParameter, [slope], [intercept], 0.2, link: Link.Probit),
            _ => new Item("x", ItemModel.Graded, [slope], [intercept + gap, intercept], link: Link.Probit),
        });

    /// <summary>2PL items with slopes from 0.8 to 1.6 and difficulties evenly spread from −2 to 2.</summary>
    public static ItemBank Binary(int count) => new(Enumerable.Range(0, count).Select(
        index => new DifficultyForm(0.8 + (0.2 * (index % 5)), [-2 + (4.0 * index / (count - 1))])
            .ToItem($"i{index}", ItemModel.TwoParameter)));

    public static ItemResponse[] Answers(ItemBank bank, double theta, SeededRandom random) =>
        [.. bank.Items.Select((item, index) => new ItemResponse(index, item.Draw(item.Slope * theta, random.NextUniform())))];

    public static BankResponses Responses(ItemBank bank, IEnumerable<double> abilities, SeededRandom random) =>
        Rows(bank, abilities.Select(theta => Answers(bank, theta, random).Select(answer => answer.Category).ToArray()));

    public static BankResponses Rows(ItemBank bank, IEnumerable<int[]> rows)
    {
        var builder = new ResponseDataBuilder();
        foreach (var item in bank.Items)
        {
            builder.Item(item.Id);
        }

        foreach (var row in rows)
        {
            builder.AddRow(row);
        }

        return new BankResponses(builder.Build(), bank);
    }
}
