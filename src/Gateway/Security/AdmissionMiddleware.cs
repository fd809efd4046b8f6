using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Ogive.Contracts;
using Ogive.Gateway.Errors;
using Ogive.Gateway.Limits;
using Ogive.Gateway.Operations;
using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>Checks a call's credential, role and quota before any of its body is read, so that a refusal costs little.</summary>
internal sealed class AdmissionMiddleware(
    RequestDelegate next, Authenticator authenticator, Serving serving, Failures failures, CallMetrics metrics)
{
    /// <summary>Ample for a health check or a reflection request.</summary>
    private const int MaxAnonymousBytes = 4_096;

    public async Task InvokeAsync(HttpContext http)
    {
        var metadata = http.GetEndpoint()?.Metadata;
        var required = metadata?.GetMetadata<RequiresAttribute>();
        var method = metadata?.GetMetadata<GrpcMethodMetadata>()?.Method;

        // Health, reflection, OpenAPI and the console's files hold nothing of any tenant's.
        if (required is null && (method is null || method.ServiceName.StartsWith("grpc.", StringComparison.Ordinal)))
        {
            using var body = new RequestBody(http, new MemoryBudget(MaxAnonymousBytes));
            if (method is not null && http.Request.IsGrpc())
            {
                await body.AttachAsync();
            }

            await next(http);
            return;
        }

        Caller? caller = null;
        try
        {
            await serving.RequireOpenAsync();
            caller = await authenticator.AuthenticateAsync(http.Request.Headers);
            Authorize(caller, required);
            caller.Tenant.Enter();
        }
        catch (Exception failure)
        {
            await RefuseAsync(http, caller, failure);
            return;
        }

        try
        {
            metrics.Opened(caller.Tenant.Name, 1);
            await ServeAsync(http, caller, isApiMethod: method is not null);
        }
        finally
        {
            metrics.Opened(caller.Tenant.Name, -1);
            caller.Tenant.Leave();
        }
    }

    private async Task ServeAsync(HttpContext http, Caller caller, bool isApiMethod)
    {
        using var body = new RequestBody(http, caller.Tenant.Memory);
        try
        {
            await (isApiMethod ? body.AttachAsync() : ValueTask.CompletedTask);
        }
        catch (Exception failure)
        {
            await RefuseAsync(http, caller, failure);
            return;
        }

        http.Features.Set(caller);
        http.Response.Headers.CacheControl = "no-store";
        await next(http);
    }

    private Task RefuseAsync(HttpContext http, Caller? caller, Exception failure)
    {
        var status = failures.Explain(failure, http);
        metrics.Refused(caller?.Tenant.Name ?? "", (StatusCode)status.Code);
        return Refusals.WriteAsync(http, status);
    }

    private static void Authorize(Caller caller, RequiresAttribute? required)
    {
        if (required is null)
        {
            throw new ServiceException(ErrorCode.PermissionDenied, "No role may call this method.");
        }

        if (caller.Role < required.Role)
        {
            throw new ServiceException(
                ErrorCode.PermissionDenied, $"This call needs the {NameOf(required.Role)} role, and the credential has {NameOf(caller.Role)}.");
        }
    }

    private static string NameOf(Role role) => role.ToString().ToLowerInvariant();
}
