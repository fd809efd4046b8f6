using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Estimation.Populations;
using Ogive.Estimation.Scoring;
using Ogive.Grains.Banks;
using Ogive.Grains.Jobs;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Populations;

/// <summary>Estimates the distribution of ability among a bank's examinees, and in each group of them.</summary>
internal sealed class PopulationRunner(BankStore store, BankVersions versions, IGrainFactory grains, TimeProvider clock) : IJobRunner
{
    private static readonly PopulationOptions OneCore = new() { MaxThreads = 1 };

    public JobKind Kind => JobKind.Population;

    public async Task<JobResult> RunAsync(JobContext job)
    {
        var sample = await BankSample.ReadAsync(store, job, withGroups: true);
        var bank = sample.Bank;
        var items = await versions.PublishedAsync(job.Resource, bank.Scope.Owner, bank.PublishedVersion) ?? OnlineItems(sample);
        var population = new Population
        {
            Version = bank.PublishedVersion,
            Sequence = bank.Sequence,
            Overall = new() { Flags = { GroupFlag.NoAnswers } },
        };
        var answered = sample.Responses.ItemIds.Any(id => items.Find(id) is not null);
        if (answered)
        {
            var responses = await job.ComputeAsync(() => new BankResponses(sample.Responses, items, skipUnknownCodes: true));
            population.Overall = (await EstimateAsync(job, responses, groups: null)).Single();
            job.Report((1 + BankSample.ReadingShare) / 2);
            var labels = Enumerable.Range(0, responses.Data.PersonCount)
                .Select(person => sample.Groups.GetValueOrDefault(responses.Data.PersonId(person)));
            population.Groups.Add(await EstimateAsync(job, responses, [.. labels]));
        }

        job.Cancellation.ThrowIfCancellationRequested();
        population.CreateTime = clock.GetUtcNow().ToTimestamp();
        await grains.Bank(job.Resource).StorePopulationAsync(bank.Scope.Owner, population);
        return new JobResult(answered
            ? $"Estimated the population of {population.Overall.Persons:N0} examinees, and {population.Groups.Count:N0} groups."
            : "The population is empty: nobody has answered an item that has parameters.");
    }

    private static ItemBank OnlineItems(BankSample sample)
    {
        var settings = sample.Bank.ToMessage().Online();
        return new ItemBank(sample.Items.Select(item => item.Belief?.ToItem(item.Id, settings)).OfType<Item>());
    }

    private static async Task<IEnumerable<GroupDistribution>> EstimateAsync(JobContext job, BankResponses responses, string?[]? groups) =>
        from estimate in await job.ComputeAsync(() => PopulationEstimator.Estimate(responses, groups, OneCore, job.Cancellation))
        select new GroupDistribution
        {
            Group = estimate.Group,
            Persons = (long)estimate.Persons,
            Mean = estimate.Ability.Mean,
            MeanSe = estimate.MeanError,
            Variance = estimate.Ability.Variance,
            VarianceSe = estimate.VarianceError,
            NaiveMean = estimate.Naive.Mean,
            NaiveVariance = estimate.Naive.Variance,
            Flags = { estimate.Flags },
        };
}
