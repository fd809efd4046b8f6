using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Adaptive;

/// <summary>Banks to give tests from, and examinees to take them.</summary>
internal static class TestBanks
{
    public static TheoryData<ItemSelection> Selections { get; } = [.. Enum.GetValues<ItemSelection>()];

    public static Item Binary(string id, double a, double b) => new(id, ItemModel.TwoParameter, [a], [-a * b]);

    /// <summary>Items of slope 1, named for their difficulties.</summary>
    public static ItemBank AtDifficulties(params double[] difficulties) => new(difficulties.Select(b => Binary($"{b}", 1, b)));

    /// <summary>Simulated 2PL items with log a ~ N(0, 0.3²) and b ~ N(0, 1), dealt into content groups g0 to g3.</summary>
    public static ItemBank Simulated(int items, long seed = 1)
    {
        var random = new SeededRandom(seed);
        return new(Enumerable.Range(0, items).Select(
            index => Binary($"i{index}", Math.Exp(0.3 * random.NextNormal()), random.NextNormal()) with { Group = $"g{index % 4}" }));
    }

    /// <summary>Simulated items of every kind: 4PL, probit, graded with codes 1 to 5, and partial credit.</summary>
    public static ItemBank Mixed(int items)
    {
        var random = new SeededRandom(2);
        return new(Enumerable.Range(0, items).Select(index =>
        {
            var (id, a, b) = ($"i{index}", Math.Exp(0.3 * random.NextNormal()), random.NextNormal());
            var item = (index % 5) switch
            {
                0 => new DifficultyForm(a, [b]).ToItem(id, ItemModel.ThreeParameter, guessing: 0.2, upperAsymptote: 0.95),
                1 => new DifficultyForm(a, [b]).ToItem(id, ItemModel.TwoParameter, link: Link.Probit),
                2 => new DifficultyForm(a, [b - 1.5, b - 0.5, b + 0.5, b + 1.5]).ToItem(id, ItemModel.Graded) with { Codes = [1, 2, 3, 4, 5] },
                3 => new DifficultyForm(a, [b - 0.7, b + 0.7]).ToItem(id, ItemModel.GeneralizedPartialCredit),
                _ => Binary(id, a, b),
            };
            return item with { Group = $"g{index % 4}" };
        }));
    }

    /// <summary>The simulated 2PL bank on which an independent program ran the selections.</summary>
    public static ItemBank Reference() => new(ReferenceFiles.Csv("cat/bank150.csv").Skip(1)
        .Select(row => Binary(row[0], ReferenceFiles.Number(row[1]), ReferenceFiles.Number(row[2]))));

    /// <summary>Gives these responses, null being a skip, and returns the items that were asked.</summary>
    public static string[] Answer(this TestSession session, params int?[] responses) => [.. responses.Select(response =>
    {
        var item = session.Next()!;
        session.Record(item, response);
        return item.Id;
    })];

    /// <summary>Takes the test to its end as someone of the given ability would.</summary>
    public static TestSession Finish(this TestSession session, double ability, SeededRandom random, double skipRate = 0)
    {
        while (session.Next() is { } item)
        {
            session.Record(item, session.CanSkip && random.NextUniform() < skipRate ? null : Respond(item, ability, random));
        }

        return session;
    }

    public static int Respond(TestItem item, double ability, SeededRandom random) =>
        item.Codes[item.Parameters?.Draw(item.Parameters.Slope * ability, random.NextUniform()) ?? random.NextIndex(item.Codes.Length)];
}
