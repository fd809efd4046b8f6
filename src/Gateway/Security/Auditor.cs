using System.Globalization;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>Records the calls that need the admin role. The entry is written first, so no action runs without one.</summary>
internal sealed partial class Auditor(IGrainFactory grains, ILogger<Auditor> logger)
{
    /// <summary>The request fields that an entry may name. Forgetting a rater or an examinee must leave their id nowhere.</summary>
    private static readonly string[] ResourceFields = ["pool", "bank", "test", "job", "key", "alert"];

    /// <param name="call">Fails with <see cref="RpcException"/> or by cancellation.</param>
    public async Task<T> RunAsync<T>(ServerCallContext context, object? request, Func<Task<T>> call)
    {
        var http = context.GetHttpContext();
        if (http.GetEndpoint()?.Metadata.GetMetadata<RequiresAttribute>()?.Role != Role.Admin)
        {
            return await call();
        }

        var (action, resource, outcome) = (context.MethodName(), ResourceOf(request), StatusCode.Cancelled);
        var log = grains.Audit(context.Tenant());
        var id = await log.BeginAsync(
            new AuditEntry { Actor = context.Caller().Actor, Peer = $"{http.Connection.RemoteIpAddress}", Action = action, Resource = resource });
        try
        {
            var response = await call();
            outcome = StatusCode.OK;
            resource = response is ApiKey { Secret.Length: > 0 } issued ? $"{resource} key:{issued.Id}".TrimStart() : resource;
            return response;
        }
        catch (RpcException refusal)
        {
            outcome = refusal.StatusCode;
            throw;
        }
        finally
        {
            await EndAsync(log, id, resource, outcome);
        }
    }

    // The action has happened, and its caller must hear so even if this fails.
    private async Task EndAsync(IAuditGrain log, string id, string resource, StatusCode outcome)
    {
        try
        {
            await log.EndAsync(id, resource, JsonNamingPolicy.SnakeCaseUpper.ConvertName(outcome.ToString()));
        }
        catch (Exception failure)
        {
            LogUnfinished(id, outcome, failure.Message);
        }
    }

    private static string ResourceOf(object? request) => request is not IMessage message
        ? ""
        : string.Join(' ', ResourceFields
            .Select(field => (Field: field, Name: NameIn(message, message.Descriptor.FindFieldByName(field))))
            .Where(found => Names.IsValid(found.Name) && (found.Field != "key" || found.Name.Length == KeySecret.IdLength))
            .Select(found => $"{found.Field}:{found.Name}"));

    private static string NameIn(IMessage message, FieldDescriptor? field) => field?.Accessor.GetValue(message) switch
    {
        string name => name,
        long number => number.ToString(CultureInfo.InvariantCulture),
        IMessage resource => NameIn(resource, resource.Descriptor.FindFieldByName("name")),
        _ => "",
    };

    [LoggerMessage(LogLevel.Warning, "The audit entry {Entry} ended as {Outcome}, which could not be recorded: {Cause}")]
    private partial void LogUnfinished(string entry, StatusCode outcome, string cause);
}
