using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Grains.Banks;

internal static class BankRegistration
{
    public static IServiceCollection AddBanks(this IServiceCollection services) => services;
}
