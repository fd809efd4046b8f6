using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Dashboard;

namespace Ogive.Silo;

/// <summary>Orleans' dashboard. It shows every tenant's grains, so it belongs on the operators' port alone.</summary>
public static class Dashboard
{
    public static IServiceCollection AddSiloDashboard(this IServiceCollection services) =>
        services.AddOrleans(silo => silo.AddDashboard(options => options.HideTrace = true));

    public static void MapSiloDashboard(IEndpointRouteBuilder operators) => operators.MapOrleansDashboard("/dashboard");
}
