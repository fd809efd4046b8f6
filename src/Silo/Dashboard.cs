using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Dashboard;

namespace Ogive.Silo;

/// <summary>Orleans' dashboard. It shows every tenant's grains, so it belongs on the operators' port alone.</summary>
public static class Dashboard
{
    /// <summary>Call it after the silo has been added.</summary>
    public static IServiceCollection AddSiloDashboard(this IServiceCollection services)
    {
        var earlier = services.Count;
        services.AddOrleans(silo => silo.AddDashboard(options => options.HideTrace = true));

        // The dashboard calls grains as it starts, and a server starts its services all at once.
        foreach (var starter in services.Skip(earlier).Where(service => service.ServiceType == typeof(IHostedService)).ToList())
        {
            services.Remove(starter);
            services.AddSingleton<IHostedService>(provider => new AfterTheSilo((IHostedService)(
                starter.ImplementationFactory?.Invoke(provider) ?? ActivatorUtilities.CreateInstance(provider, starter.ImplementationType!))));
        }

        return services;
    }

    public static void MapSiloDashboard(IEndpointRouteBuilder operators) => operators.MapOrleansDashboard("/dashboard");

    private sealed class AfterTheSilo(IHostedService service) : IHostedLifecycleService
    {
        public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartedAsync(CancellationToken cancellationToken) => service.StartAsync(cancellationToken);

        public Task StoppingAsync(CancellationToken cancellationToken) => service.StopAsync(cancellationToken);

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
