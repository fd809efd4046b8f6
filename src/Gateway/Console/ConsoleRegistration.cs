using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Gateway.Console;

internal static class ConsoleRegistration
{
    public static IServiceCollection AddConsole(this IServiceCollection services) => services;

    public static WebApplication MapConsole(this WebApplication app) => app;
}
