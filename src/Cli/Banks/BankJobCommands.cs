using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Jobs;
using Ogive.Cli.Scoring;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Populations;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The commands that have the service work through a bank's whole log.</summary>
internal static class BankJobCommands
{
    public static Command Recalibrate()
    {
        var flags = new BankFlags();
        var publish = Flag.Switch("--publish", "Publish the draft if its calibration converged.");
        return new Command("recalibrate", "Calibrate the stored responses into a draft version.")
            .With([NamedBank.Name, .. flags.OfRecalibration, publish])
            .Calls(async call =>
            {
                var settings = flags.Apply(call.Parsed, await call.GetBankAsync()).Recalibration;
                var job = await call.Client.Banks.RecalibrateBankAsync(new() { Bank = call.Bank(), Recalibration = settings }, call.Options);
                job = await call.FollowAsync(job);
                var published = job.HasVersion && call.Value(publish) && await PublishIfConvergedAsync(call, job.Version);
                call.Result(
                    new { job = job.Id, version = job.HasVersion ? job.Version : (int?)null, published, job.Message },
                    () => Output.Line(published ? $"{job.Message} It is now published." : job.Message));
            });
    }

    public static Command Population()
    {
        var stored = Flag.Switch("--stored", "Show the latest estimate, instead of making a new one.");
        return new Command("population", "Estimate the mean and variance of ability, overall and in each group.") { NamedBank.Name, stored }
            .WithTables("groups", "gaps")
            .Calls(async call =>
            {
                if (!call.Value(stored))
                {
                    var job = await call.Client.Populations.EstimatePopulationAsync(new() { Bank = call.Bank() }, call.Options);
                    await call.FollowAsync(job);
                }

                var population = await call.Client.Populations.GetPopulationAsync(new() { Bank = call.Bank() }, call.Options);
                var groups = population.Groups.Select(ToEstimate).ToList();
                call.Result(population, () =>
                {
                    Output.Line(population.Version > 0 ? $"Under version {population.Version}.\n" : "Under the online estimates.\n");
                    GroupView.Print(groups.Prepend(ToEstimate(population.Overall)), GroupView.Gaps(groups));
                });
            });
    }

    public static Command Verify() => new Command("verify", "Replay the log, and check that it gives the stored posteriors.") { NamedBank.Name }
        .Calls(async call =>
        {
            var found = await call.Client.Banks.VerifyBankAsync(new() { Bank = call.Bank() }, call.Options);
            call.Result(found, () => Output.Line(
                $"Replayed {found.ResponseCount:N0} responses by {found.ExamineeCount:N0} examinees. "
                + $"The largest difference is {found.MaxDifference:G3}."));
            if (found.Problems.Count > 0)
            {
                throw new InvalidDataException(
                    $"The bank does not agree with its log. Restore it from a backup.\n{string.Join('\n', found.Problems)}");
            }
        });

    private static async Task<bool> PublishIfConvergedAsync(ApiCall call, int number)
    {
        var draft = await call.Client.Versions.GetBankVersionAsync(new() { Bank = call.Bank(), Version = number }, call.Options);
        if (!draft.Calibration.Converged)
        {
            Output.Warn($"Version {number} did not converge, and stays a draft. Look it over, and publish it yourself if it will do.");
            return false;
        }

        await call.Client.Versions.PublishBankVersionAsync(new() { Bank = call.Bank(), Version = number }, call.Options);
        return true;
    }

    private static GroupEstimate ToEstimate(GroupDistribution group) => new(
        group.Group, group.Persons, new Gaussian(group.Mean, group.Variance), group.MeanSe, group.VarianceSe,
        new Gaussian(group.NaiveMean, group.NaiveVariance), Steps: [], [.. group.Flags]);
}
