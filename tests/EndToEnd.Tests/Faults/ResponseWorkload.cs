using Ogive.Client;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>Simulated responses to a bank that recalibrates and estimates its population on schedules of a few seconds.</summary>
internal sealed class ResponseWorkload(OgiveClient client, int seed) : Workload(client)
{
    private const string Bank = "drills";
    private const int Items = 10;

    private readonly Random random = new(seed);
    private readonly List<ResponseEvent> sent = [];

    /// <summary>The scheduled jobs that were run, known after the check.</summary>
    public int Jobs { get; private set; }

    public override Task SetUpAsync()
    {
        var schedule = new BankSchedule { Interval = new() { Seconds = 4 } };
        var bank = new Bank { Name = Bank, RecalibrationSchedule = schedule, PopulationSchedule = schedule };
        bank.Recalibration = new() { MinResponses = 2 };
        return PublishAsync(bank, Items - 2);
    }

    public override async Task CheckAsync()
    {
        Assert.Equal(sent.Select(Content), (await ReadLogAsync(Bank)).Select(Content));

        // Only the results are asked for, since asking about a job would wake it.
        await Wait.UntilAsync(async () =>
            (await Client.Versions.ListBankVersionsAsync(new() { Bank = Bank, PageSize = 1 })).Versions[0].Calibration?.ResponseCount == Events);
        await Wait.UntilAsync(async () => (await Client.Populations.GetPopulationAsync(new() { Bank = Bank })).Overall.Persons == Events / Items);

        var jobs = await Task.WhenAll((await Client.Jobs.ListJobsAsync(new() { Bank = Bank })).Jobs.Select(job => Client.WaitForJobAsync(job)));
        Assert.All(jobs, job => Assert.True(job.State == JobState.Succeeded, $"{job}"));
        Jobs = jobs.GroupBy(job => job.Kind).Sum(kind => kind.Max(job => Contracts.Jobs.JobId.Parse(job.Id).Number));

        static (string, string, string, int) Content(ResponseEvent response) =>
            (response.EventId, response.Examinee, response.Item, response.Response);
    }

    protected override async Task StepAsync()
    {
        var ability = (4 * random.NextDouble()) - 2;
        ResponseEvent[] batch =
        [
            .. Enumerable.Range(0, Items).Select(item => new ResponseEvent
            {
                EventId = $"{Events + item}",
                Examinee = $"s{Events / Items}",
                Item = $"i{item}",
                Response = random.NextDouble() < 1 / (1 + Math.Exp(-ability - InterceptOf(item))) ? 1 : 0,
            }),
        ];
        Count((await CallAsync(() => Client.Responses.SubmitResponsesAsync(new() { Bank = Bank, Responses = { batch } }).ResponseAsync)).Outcomes);
        sent.AddRange(batch);
    }
}
