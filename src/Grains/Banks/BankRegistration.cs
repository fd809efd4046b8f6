using Microsoft.Extensions.DependencyInjection;
using Ogive.Grains.Events;
using Ogive.Grains.Jobs;
using Ogive.Grains.Populations;
using Ogive.Storage.Banks;

namespace Ogive.Grains.Banks;

internal static class BankRegistration
{
    public static IServiceCollection AddBanks(this IServiceCollection services) => services
        .AddSingleton<BankStore>()
        .AddSingleton<BankVersions>()
        .AddSingleton(
            silo => new PosteriorLoader<ExamineeRecord>(silo.GetRequiredService<BankStore>().FindExamineesAsync, examinee => examinee.Id))
        .AddSingleton<IJobRunner, RecalibrationRunner>()
        .AddSingleton<IJobRunner, PopulationRunner>();
}
