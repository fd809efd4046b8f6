using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Estimation.Items;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Reading;

/// <summary>Describes items and versions in the API's messages.</summary>
internal static class BankViews
{
    private const int MaxCurveItems = 100;
    private const int CurvePointsPerDeviation = 10;
    private const int CurveDeviations = 4;

    public static BankItem Live(ItemRecord record, Item? published)
    {
        var view = new BankItem { Id = record.Id, ResponseCount = record.Count, Calibrated = published is not null };
        if (published is not null)
        {
            view.Slope = new Estimate { Mean = published.Slope, Sd = published.Errors?.Slopes[0] ?? 0 };
            view.Intercept = published.Categories > 2
                ? null
                : new Estimate { Mean = published.Intercepts[0], Sd = published.Errors?.Intercepts[0] ?? 0 };
            view.Difficulty = new Estimate { Mean = published.Location };
        }
        else if (record.Belief is { } belief)
        {
            (view.Slope, view.Intercept, view.Difficulty) =
                (belief.Slope.ToMessage(), belief.Intercept.ToMessage(), belief.Difficulty.ToMessage());
        }

        return view;
    }

    public static BankComparison Comparison((int Number, ItemBank Items) first, (int Number, ItemBank Items) second)
    {
        var (before, after) = (first.Items, second.Items);
        var shared = before.Items.Select(item => (Old: item, New: after.Find(item.Id)!)).Where(pair => pair.New is not null).ToList();
        var changes = shared.Where(pair => !pair.Old.HasSameParameters(pair.New)).Select(pair => new ItemChange
        {
            Item = pair.Old.Id,
            FromSlope = pair.Old.Slope,
            ToSlope = pair.New.Slope,
            FromDifficulty = pair.Old.Location,
            ToDifficulty = pair.New.Location,
            ScoreGap = ItemScale.ScoreGap(pair.Old, pair.New, before.Latent.Marginal()),
        }).OrderByDescending(change => change.ScoreGap).ToList();
        return new BankComparison
        {
            FromVersion = first.Number,
            ToVersion = second.Number,
            AddedItems = { OnlyIn(after, before) },
            RemovedItems = { OnlyIn(before, after) },
            ChangedItems = { changes },
            UnchangedCount = shared.Count - changes.Count,
            FromLatent = before.Latent.Marginal().ToMessage(),
            ToLatent = after.Latent.Marginal().ToMessage(),
        };
    }

    public static BankCurves Curves(int number, ItemBank bank, IReadOnlyList<string> ids)
    {
        EventFields.RequireAtMost("items", ids.Count, MaxCurveItems);
        const int Reach = CurveDeviations * CurvePointsPerDeviation;
        var latent = bank.Latent.Marginal();
        var thetas = Enumerable.Range(-Reach, (2 * Reach) + 1)
            .Select(step => latent.Mean + (step * latent.StandardDeviation / CurvePointsPerDeviation)).ToList();
        var curves =
            from id in ids
            let item = bank.Find(id)
                ?? throw new ServiceException(ErrorCode.NotFound, $"Version {number} has no item '{id}'. Get the version to see its items.")
            select new ItemCurves
            {
                Item = id,
                Information = { thetas.Select(item.Information) },
                Categories =
                {
                    item.Codes.Select((code, category) =>
                        new CategoryCurve { Code = code, Probabilities = { thetas.Select(theta => item.Probability(theta, category)) } }),
                },
            };
        return new BankCurves
        {
            Version = number,
            Thetas = { thetas },
            Information = { thetas.Select(theta => bank.Information(theta)) },
            Items = { curves },
        };
    }

    private static IEnumerable<string> OnlyIn(ItemBank bank, ItemBank other) =>
        bank.Items.Select(item => item.Id).Where(id => other.Find(id) is null);
}
