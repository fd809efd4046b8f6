using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Grains.Sessions;

internal static class SessionRegistration
{
    public static IServiceCollection AddSessions(this IServiceCollection services) => services;
}
