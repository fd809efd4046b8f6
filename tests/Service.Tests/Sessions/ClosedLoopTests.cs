using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.Service.Tests.Sessions;

/// <summary>Answer, score, recalibrate and publish, all through gRPC, on simulated examinees.</summary>
public sealed class ClosedLoopTests(ITestOutputHelper output)
{
    private const int Examinees = 600;
    private const int Length = 10;

    private static readonly ItemParameters[] Published = Exam.Simulated(60);
    private static readonly ItemParameters[] Seeded =
        [Exam.Item("p1", 0.8, -1), Exam.Item("p2", 1.2, 0.8), Exam.Item("p3", 1.5, -0.5), Exam.Item("p4", 2.2, 0)];

    private static readonly (string Name, double Mean)[] Groups = [("north", -0.5), ("south", 0.5)];

    [Fact]
    public async Task Pretest_items_are_calibrated_on_schedule_and_published_while_sessions_run_and_group_means_are_recovered()
    {
        var design = new TestDesign { Stop = new() { MaxLength = Length } };
        design.PretestItems.AddRange(Seeded.Select(item => new PretestItem { Id = item.Id }));
        var allAnswers = new BankSchedule { EveryResponses = (Examinees * (Length + Seeded.Length)) + 1 };
        var bank = new Bank { Name = Exam.Bank, RecalibrationSchedule = allAnswers, PopulationSchedule = allAnswers };
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(Store.Postgres), design, Published, bank);
        var wholeBank = await exam.AddTestAsync(new Test { Name = "whole-bank" });
        var running = await wholeBank.AnswerAsync(await wholeBank.StartAsync("slow"), 1);

        await Parallel.ForAsync(0, Examinees, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (n, _) =>
        {
            var ability = Groups[n % 2].Mean + (Math.Sqrt(0.75) * new SeededRandom(n).NextNormal());
            await exam.CompleteAsync(await exam.StartAsync($"e{n}", group: Groups[n % 2].Name), [.. Published, .. Seeded], ability, seed: n);
        });

        var draft = await exam.Client.Versions.GetBankVersionAsync(
            new() { Bank = Exam.Bank, Version = (await ScheduledJobAsync(exam, JobKind.Recalibration)).Version });
        Assert.Equal((2, VersionState.Draft), (draft.Version, draft.State));
        AssertCalibrated(draft);

        await ScheduledJobAsync(exam, JobKind.Population);
        AssertRecovered(await exam.Client.Populations.GetPopulationAsync(new() { Bank = Exam.Bank }));

        await exam.Client.Versions.PublishBankVersionAsync(new() { Bank = Exam.Bank, Version = 2 });
        var kept = await wholeBank.CompleteAsync(running, Published, ability: 0, seed: -1);
        var fresh = await wholeBank.CompleteAsync(await wholeBank.StartAsync("new"), [.. Published, .. Seeded], ability: 0, seed: -2);
        Assert.Equal((1, Published.Length, StopReason.BankExhausted), (kept.BankVersion, kept.Result.Length, kept.StopReason));
        Assert.Equal((2, Published.Length + Seeded.Length), (fresh.BankVersion, fresh.Result.Length));
    }

    /// <summary>Waits for a job that nobody asked for.</summary>
    private static async Task<Job> ScheduledJobAsync(Exam exam, JobKind kind)
    {
        Job job = null;
        await Wait.UntilAsync(async () =>
        {
            job = (await exam.Client.Jobs.ListJobsAsync(new() { Bank = Exam.Bank })).Jobs.SingleOrDefault(job => job.Kind == kind);
            return job?.EndTime is not null;
        });
        Assert.True(job.State == JobState.Succeeded, job.Message);
        return job;
    }

    private void AssertCalibrated(BankVersion draft)
    {
        var found = draft.Items.ToDictionary(item => item.Id);
        var errors = Seeded.SelectMany(truth => new[]
        {
            (found[truth.Id].Slope - truth.Slope) / found[truth.Id].SlopeError,
            (found[truth.Id].Intercepts[0] - truth.Intercepts[0]) / found[truth.Id].InterceptErrors[0],
        }).ToList();
        output.WriteLine($"Pretest parameters, in standard errors from the truth: {string.Join(", ", errors.Select(error => $"{error:0.00}"))}");

        // The upper bound on the sum of squares is the 99th percentile of χ² with 8 degrees of freedom.
        Assert.All(errors, error => Assert.InRange(error, -3, 3));
        Assert.InRange(errors.Sum(error => error * error), 0, 20.09);
        Assert.All(Seeded, truth => Assert.InRange(found[truth.Id].SlopeError, 0.05, 0.35));
        Assert.All(Published, anchor => Assert.Equal(
            (anchor.Slope, anchor.Intercepts[0]), (found[anchor.Id].Slope, found[anchor.Id].Intercepts[0])));
    }

    private void AssertRecovered(Population population)
    {
        foreach (var (name, mean) in Groups)
        {
            var group = population.Groups.Single(group => group.Group == name);
            output.WriteLine(
                $"{name}: true mean {mean}, found {group.Mean:0.000} ± {group.MeanSe:0.000}, mean of EAP scores {group.NaiveMean:0.000}");
            Assert.Equal(Examinees / 2, group.Persons);
            Assert.Equal(mean, group.Mean, Math.Min(0.15, 2.5 * group.MeanSe));
            Assert.True(Math.Abs(group.NaiveMean) < Math.Abs(group.Mean));
        }
    }
}
