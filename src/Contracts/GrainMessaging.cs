using Microsoft.Extensions.DependencyInjection;
using Orleans.Metadata;
using Orleans.Serialization;

namespace Ogive.Contracts;

/// <summary>What silos and gateways must agree on to talk to each other.</summary>
public static class GrainMessaging
{
    public const string ClusterId = "ogive";

    public static IServiceCollection AddGrainMessaging(this IServiceCollection services)
    {
        // Orleans asks its providers in order.
        services.Insert(0, ServiceDescriptor.Singleton<IGrainInterfaceTypeProvider, GrainInterfaceNames>());

        // A failure to activate a grain reaches its caller without passing any call filter, so an exception of any type must be able to travel.
        return services.AddProtobufMessages().Configure<ExceptionSerializationOptions>(options => options.SupportedExceptionTypeFilter = _ => true);
    }

    /// <summary>The failure and those inside it, outermost first. Orleans wraps what a store throws.</summary>
    public static IEnumerable<Exception> AndCauses(this Exception failure)
    {
        for (var cause = failure; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }
}
