using Grpc.Core;

namespace Ogive.Service.Tests.Fixtures;

internal static class Refused
{
    /// <summary>Requires a call to fail with <paramref name="code"/>, and returns the failure.</summary>
    public static Task<RpcException> WithAsync<T>(StatusCode code, AsyncUnaryCall<T> call) => WithAsync(code, call.ResponseAsync);

    /// <inheritdoc cref="WithAsync{T}"/>
    public static async Task<RpcException> WithAsync(StatusCode code, Task call)
    {
        var failure = await Assert.ThrowsAsync<RpcException>(() => call.WaitAsync(Wait.Patience));
        Assert.True(failure.StatusCode == code, $"Expected {code}, got {failure.Status}");
        return failure;
    }
}
