using System.Reflection;
using Google.Protobuf;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;
using Microsoft.AspNetCore.Routing;
using Ogive.Contracts;
using Ogive.Gateway.Errors;

namespace Ogive.Gateway.Limits;

/// <summary>Finds a service's gRPC methods, as ASP.NET Core's own provider does, and has their requests checked before they are parsed.</summary>
internal sealed class BoundedMethods<TService> : IServiceMethodProvider<TService>
    where TService : class
{
    public void OnServiceMethodDiscovery(ServiceMethodProviderContext<TService> context)
    {
        var generated = typeof(TService).GetCustomAttribute<BindServiceMethodAttribute>()!;
        generated.BindType.GetMethod(generated.BindMethodName, [typeof(ServiceBinderBase), typeof(TService)])!
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [new Binder(context), null], null);
    }

    private sealed class Binder(ServiceMethodProviderContext<TService> context) : ServiceBinderBase
    {
        public override void AddMethod<TRequest, TResponse>(Method<TRequest, TResponse> method, UnaryServerMethod<TRequest, TResponse>? handler) =>
            Add<TRequest, TResponse, UnaryServerMethod<TService, TRequest, TResponse>>(method, context.AddUnaryMethod);

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method, ClientStreamingServerMethod<TRequest, TResponse>? handler) =>
            Add<TRequest, TResponse, ClientStreamingServerMethod<TService, TRequest, TResponse>>(method, context.AddClientStreamingMethod);

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method, ServerStreamingServerMethod<TRequest, TResponse>? handler) =>
            Add<TRequest, TResponse, ServerStreamingServerMethod<TService, TRequest, TResponse>>(method, context.AddServerStreamingMethod);

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method, DuplexStreamingServerMethod<TRequest, TResponse>? handler) =>
            Add<TRequest, TResponse, DuplexStreamingServerMethod<TService, TRequest, TResponse>>(method, context.AddDuplexStreamingMethod);

        private static void Add<TRequest, TResponse, THandler>(
            Method<TRequest, TResponse> method, Action<Method<TRequest, TResponse>, IList<object>, THandler> add)
            where THandler : Delegate
        {
            var parameters = typeof(THandler).GetMethod(nameof(Action.Invoke))!.GetParameters()
                .Skip(1).Select(parameter => parameter.ParameterType);
            var handler = typeof(TService).GetMethod(method.Name, [.. parameters])!;
            var requests = Marshallers.Create(method.RequestMarshaller.ContextualSerializer, ParserOf<TRequest>());
            add(
                new Method<TRequest, TResponse>(method.Type, method.ServiceName, method.Name, requests, method.ResponseMarshaller),
                [.. handler.GetCustomAttributes<Security.RequiresAttribute>(), new HttpMethodMetadata(["POST"])],
                handler.CreateDelegate<THandler>());
        }

        private static Func<DeserializationContext, TRequest> ParserOf<TRequest>()
        {
            var type = ((IMessage)Activator.CreateInstance<TRequest>()!).Descriptor;
            var parser = type.Parser.WithDiscardUnknownFields(true);
            return received =>
            {
                try
                {
                    var bytes = received.PayloadAsReadOnlySequence();
                    MessageLimits.CheckProtobuf(bytes, type);
                    return (TRequest)parser.ParseFrom(bytes);
                }
                catch (Exception failure) when (failure is ServiceException or InvalidProtocolBufferException)
                {
                    throw Refusals.ExceptionOf(failure as ServiceException ?? MessageLimits.Malformed());
                }
            };
        }
    }
}
