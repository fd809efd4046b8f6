using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Http;
using Ogive.Contracts;
using Ogive.Gateway.Errors;
using Ogive.Gateway.Operations;
using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>Checks a call's credential, role and quota before any of its body is read, so that a refusal costs little.</summary>
internal sealed class AdmissionMiddleware(RequestDelegate next, Authenticator authenticator, Serving serving, Failures failures)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var metadata = http.GetEndpoint()?.Metadata;
        var required = metadata?.GetMetadata<RequiresAttribute>();
        var method = metadata?.GetMetadata<GrpcMethodMetadata>()?.Method;

        // Health, reflection, OpenAPI and the console's files hold nothing of any tenant's.
        if (required is null && (method is null || method.ServiceName.StartsWith("grpc.", StringComparison.Ordinal)))
        {
            await next(http);
            return;
        }

        Caller caller;
        try
        {
            await serving.RequireOpenAsync();
            caller = await authenticator.AuthenticateAsync(http.Request.Headers);
            Authorize(caller, required);
            caller.Tenant.Enter();
        }
        catch (Exception failure)
        {
            await Refusals.WriteAsync(http, failures.Explain(failure, http));
            return;
        }

        try
        {
            http.Features.Set(caller);
            http.Response.Headers.CacheControl = "no-store";
            await next(http);
        }
        finally
        {
            caller.Tenant.Leave();
        }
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
