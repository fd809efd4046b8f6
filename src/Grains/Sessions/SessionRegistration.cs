using Microsoft.Extensions.DependencyInjection;
using Ogive.Storage.Sessions;

namespace Ogive.Grains.Sessions;

internal static class SessionRegistration
{
    public static IServiceCollection AddSessions(this IServiceCollection services) =>
        services.AddSingleton<SessionIndex>().AddSingleton<AdaptiveTests>().AddHostedService<SessionSweeper>();
}
