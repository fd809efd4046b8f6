using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;

namespace Ogive.Gateway.Security;

/// <summary>What a handler knows of its caller. The tenant comes from the credential, and from nowhere else.</summary>
internal static class CallContextExtensions
{
    public static Caller Caller(this ServerCallContext context) =>
        context.GetHttpContext().Features.Get<Caller>() ?? throw new InvalidOperationException($"{context.Method} was not authenticated.");

    public static string MethodName(this ServerCallContext context) => context.Method[(context.Method.LastIndexOf('/') + 1)..];

    public static string Tenant(this ServerCallContext context) => context.Caller().Tenant.Name;

    /// <summary>The caller's resource of this name, which is refused as the request's <paramref name="field"/> if it cannot be one.</summary>
    public static ResourceKey Key(this ServerCallContext context, string name, string field) => new(context.Tenant(), Names.Require(name, field));

    /// <summary>Charges events to the tenant's quotas before they are submitted, or refuses them all.</summary>
    /// <param name="grows">False for events that take data away, which a tenant that is full may still send.</param>
    public static void Admit(this ServerCallContext context, int events, bool grows = true) => context.Caller().Tenant.AdmitEvents(events, grows);

    /// <summary>Admits the events in a request's <paramref name="field"/>, which must fit in a batch.</summary>
    public static void Admit(this ServerCallContext context, string field, int events, bool grows = true)
    {
        EventFields.RequireAtMost(field, events);
        context.Admit(events, grows);
    }
}
