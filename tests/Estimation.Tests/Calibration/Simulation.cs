using MathNet.Numerics.LinearAlgebra;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>Made-up banks and simulated answers to them, for the tests and the benchmarks of calibration.</summary>
internal static class Simulation
{
    /// <summary>
    /// Slopes lognormal about 1.2, and locations about N(0, 1). Each item loads on one trait, in equal runs, and all the traits correlate alike.
    /// </summary>
    public static ItemBank Bank(ItemModel model, int items, int categories = 2, int dimensions = 1, double correlation = 0.4, long seed = 1)
    {
        var random = new SeededRandom(seed, stream: -1);
        var traits = Enumerable.Range(0, dimensions);
        return new ItemBank(
            Enumerable.Range(0, items).Select(
                index => Item($"i{index + 1}", model, categories, index * dimensions / items, dimensions, random)),
            new LatentDistribution(new double[dimensions], traits.Select(row => traits.Select(column => row == column ? 1 : correlation))));
    }

    /// <summary>The items of each of the bank's dimensions.</summary>
    public static string[][] Dimensions(ItemBank bank) =>
    [
        .. Enumerable.Range(0, bank.Dimensions).Select(
            trait => bank.Items.Where(item => item.Slopes[trait] != 0).Select(item => item.Id).ToArray()),
    ];

    /// <summary>
    /// Persons from the bank's latent distribution, who answer every item or so many picked at random. Others are missing.
    /// </summary>
    public static IEnumerable<(int Item, int Category)[]> Answers(ItemBank bank, int persons, long seed = 1, int? answersEach = null)
    {
        var random = new SeededRandom(seed);
        var factor = Matrix<double>.Build.DenseOfRows(bank.Latent.Covariance.Select(row => row.AsEnumerable())).Cholesky().Factor.ToRowArrays();
        int[] order = [.. Enumerable.Range(0, bank.Count)];
        for (var person = 0; person < persons; person++)
        {
            var standard = Array.ConvertAll(factor, _ => random.NextNormal());
            double[] theta = [.. factor.Select((row, trait) => bank.Latent.Mean[trait] + row.Zip(standard, (l, z) => l * z).Sum())];
            var answers = new (int, int)[answersEach ?? bank.Count];
            for (var place = 0; place < answers.Length; place++)
            {
                var pick = answersEach is null ? place : place + random.NextIndex(order.Length - place);
                (order[place], order[pick]) = (order[pick], order[place]);
                var item = bank[order[place]];
                answers[place] = (order[place], item.Draw(item.Eta(theta), random.NextUniform()));
            }

            yield return answers;
        }
    }

    public static ResponseData Responses(ItemBank bank, int persons, long seed = 1, int? answersEach = null) =>
        Responses(bank.Items.Select(item => item.Id), Answers(bank, persons, seed, answersEach));

    public static ResponseData Responses(IEnumerable<string> ids, IEnumerable<IEnumerable<(int Item, int Code)>> persons)
    {
        var builder = new ResponseDataBuilder();
        foreach (var id in ids)
        {
            builder.Item(id);
        }

        foreach (var answers in persons)
        {
            var person = builder.AddPerson();
            foreach (var (item, code) in answers)
            {
                builder.Add(person, item, code);
            }
        }

        return builder.Build();
    }

    /// <summary>Each estimated slope's and intercept's distance from the truth, in its standard errors.</summary>
    public static IEnumerable<double> Misses(ItemBank truth, ItemBank estimates) => truth.Items.Zip(estimates.Items).SelectMany(
        pair => pair.Second.Errors is not { } errors ? [] : pair.First.Slopes.Concat(pair.First.Intercepts)
            .Zip(pair.Second.Slopes.Concat(pair.Second.Intercepts), errors.Slopes.Concat(errors.Intercepts))
            .Where(value => value.Third is not null)
            .Select(value => (value.Second - value.First) / value.Third!.Value));

    private static Item Item(string id, ItemModel model, int categories, int trait, int dimensions, SeededRandom random)
    {
        var slopes = new double[dimensions];
        slopes[trait] = model.HasFixedSlope() ? 1 : Math.Exp(0.2 + (0.3 * random.NextNormal()));
        var location = random.NextNormal();
        var intercepts = new double[categories - 1];
        for (var k = 0; k < intercepts.Length; k++)
        {
            var gap = model == ItemModel.RatingScale ? 0 : 0.4 * random.NextUniform();
            var step = location + ((categories - 2) / 2.0) - k + gap - 0.2;
            intercepts[k] = step + (model.IsPartialCredit() && k > 0 ? intercepts[k - 1] : 0);
        }

        return new Item(id, model, [.. slopes], [.. intercepts], model == ItemModel.ThreeParameter ? 0.18 : 0);
    }
}
