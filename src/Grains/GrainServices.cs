using Microsoft.Extensions.DependencyInjection;
using Ogive.Grains.Backups;
using Ogive.Grains.Banks;
using Ogive.Grains.Jobs;
using Ogive.Grains.Operations;
using Ogive.Grains.Ratings;
using Ogive.Grains.Sessions;
using Ogive.Grains.Tenants;

namespace Ogive.Grains;

public static class GrainServices
{
    /// <summary>Adds what the grains of every subject need, beside a <c>Database</c> and a <see cref="TimeProvider"/>.</summary>
    public static IServiceCollection AddGrainServices(this IServiceCollection services)
    {
        services.AddSingleton<IIncomingGrainCallFilter, FailureFilter>();
        services.AddSingleton<AuditLog>();
        services.AddSingleton<JobSlots>().AddSingleton<JobAges>();
        services.AddHostedService<TenantEvictor>();
        services.AddRatings();
        services.AddBanks();
        services.AddSessions();
        return services;
    }
}
