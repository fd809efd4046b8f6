using System.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.OpenApi.Models;
using Ogive.Gateway.Console;
using Ogive.Gateway.Errors;
using Ogive.Gateway.Limits;
using Ogive.Gateway.Operations;
using Ogive.Gateway.Ratings;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Hosting;

/// <summary>Serves every gRPC service that this assembly implements. Each has one instance, which all calls share.</summary>
internal static class ApiRegistration
{
    private static readonly Type[] Services =
        [.. typeof(ApiRegistration).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsDefined(typeof(BindServiceMethodAttribute), true))];

    public static void AddApi(this IServiceCollection services)
    {
        services.AddSingleton<TenantGates>().AddSingleton<Authenticator>().AddSingleton<Auditor>().AddSingleton<Failures>();
        services.AddSingleton<NameSuggestions>();
        services.AddSingleton<CallMetrics>().AddSingleton<CallInterceptor>().AddSingleton<RatingIntake>();
        services.AddGrpc(grpc => (grpc.MaxReceiveMessageSize, grpc.CompressionProviders) = (MessageLimits.MaxBytes, [new BoundedGzip()]));
        ForEachService(nameof(AddService), services);
    }

    /// <summary>Comes last, since every call of <c>AddGrpc</c> puts ASP.NET Core's own provider back.</summary>
    public static void BoundRequests(this IServiceCollection services)
    {
        services.Remove(services.Single(service => !service.IsKeyedService && service.ImplementationType?.Name == "BinderServiceMethodProvider`1"));
        services.AddSingleton(typeof(IServiceMethodProvider<>), typeof(BoundedMethods<>));
    }

    public static void MapApi(this WebApplication app)
    {
        app.UseMiddleware<AdmissionMiddleware>();
        ForEachService(nameof(MapService), app);
    }

    /// <summary>What a server has beyond an embedded gateway: JSON, the API's descriptions, gRPC health and the console.</summary>
    public static void AddPublicFaces(this IServiceCollection services)
    {
        services.AddGrpc().AddJsonTranscoding(json => json.TypeRegistry = Refusals.DetailTypes);
        services.PostConfigure<GrpcJsonTranscodingOptions>(UnratedJson.LeaveOutStars);
        services.AddGrpcReflection().AddGrpcHealthChecks().AddCheck<Readiness>("ready");
        services.AddGrpcSwagger().AddSwaggerGen(openApi =>
        {
            var key = new OpenApiReference { Type = ReferenceType.SecurityScheme, Id = "key" };
            openApi.SwaggerDoc("v1", new OpenApiInfo { Title = "Ogive", Version = "v1" });
            openApi.AddSecurityDefinition(key.Id, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            openApi.AddSecurityRequirement(new OpenApiSecurityRequirement { [new OpenApiSecurityScheme { Reference = key }] = [] });
            openApi.CustomOperationIds(operation => operation.ActionDescriptor.EndpointMetadata.OfType<GrpcMethodMetadata>().First().Method.Name);
        });
        services.AddConsole();
    }

    public static void MapPublicFaces(this WebApplication app)
    {
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService();
        app.UseSwagger(openApi => openApi.RouteTemplate = "openapi/{documentName}.json");
        app.MapConsole();
    }

    private static void ForEachService(string method, object argument)
    {
        var generic = typeof(ApiRegistration).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!;
        foreach (var service in Services)
        {
            generic.MakeGenericMethod(service).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [argument], null);
        }
    }

    private static void AddService<T>(IServiceCollection services)
        where T : class
    {
        services.TryAddSingleton<T>();
        services.AddGrpc().AddServiceOptions<T>(options => options.Interceptors.Add<CallInterceptor>());
    }

    private static void MapService<T>(WebApplication app)
        where T : class => app.MapGrpcService<T>();
}
