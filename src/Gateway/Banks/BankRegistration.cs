using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Gateway.Banks;

internal static class BankRegistration
{
    public static IServiceCollection AddBanks(this IServiceCollection services) => services;
}
