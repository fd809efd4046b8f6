using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Ogive.V1;

namespace Ogive.Service.Tests.Security;

/// <summary>Every method in the API's .proto files, and a way to call any of them.</summary>
internal static class ApiMethods
{
    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);

    public static IReadOnlyDictionary<string, MethodDescriptor> ByName { get; } = typeof(Tenant).Assembly.GetTypes()
        .Select(type => type.GetProperty("Descriptor")?.GetValue(null))
        .OfType<ServiceDescriptor>()
        .SelectMany(service => service.Methods)
        .ToDictionary(method => $"{method.Service.Name}.{method.Name}");

    /// <summary>Sends one request, and returns the status with the first response in JSON, or with the refusal's message.</summary>
    public static Task<(StatusCode Code, string Text)> CallAsync(this MethodDescriptor method, CallInvoker invoker, IMessage request) =>
        method.CallAsync(invoker, request.ToByteArray());

    public static async Task<(StatusCode Code, string Text)> CallAsync(
        this MethodDescriptor method, CallInvoker invoker, byte[] request, Metadata headers = null)
    {
        // On the wire every kind of call is a stream each way.
        var raw = new Method<byte[], byte[]>(MethodType.ServerStreaming, method.Service.FullName, method.Name, Bytes, Bytes);
        using var call = invoker.AsyncServerStreamingCall(raw, null, new CallOptions(headers, DateTime.UtcNow + Wait.Patience), request);
        try
        {
            Assert.True(await call.ResponseStream.MoveNext(), $"{method.Name} gave no answer.");
            return (StatusCode.OK, $"{method.OutputType.Parser.ParseFrom(call.ResponseStream.Current)}");
        }
        catch (RpcException refusal)
        {
            return (refusal.StatusCode, refusal.Status.Detail);
        }
    }
}
