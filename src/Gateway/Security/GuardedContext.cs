using Grpc.Core;

namespace Ogive.Gateway.Security;

/// <summary>A call's context with another cancellation token.</summary>
internal sealed class GuardedContext : ServerCallContext
{
    private readonly ServerCallContext call;

    public GuardedContext(ServerCallContext call, CancellationToken cancellation)
    {
        this.call = call;
        CancellationTokenCore = cancellation;

        // Where GetHttpContext looks, in a context that is not ASP.NET Core's own.
        call.UserState["__HttpContext"] = call.GetHttpContext();
    }

    protected override CancellationToken CancellationTokenCore { get; }

    protected override string MethodCore => call.Method;

    protected override string HostCore => call.Host;

    protected override string PeerCore => call.Peer;

    protected override DateTime DeadlineCore => call.Deadline;

    protected override Metadata RequestHeadersCore => call.RequestHeaders;

    protected override Metadata ResponseTrailersCore => call.ResponseTrailers;

    protected override AuthContext AuthContextCore => call.AuthContext;

    protected override IDictionary<object, object> UserStateCore => call.UserState;

    protected override Status StatusCore
    {
        get => call.Status;
        set => call.Status = value;
    }

    protected override WriteOptions? WriteOptionsCore
    {
        get => call.WriteOptions;
        set => call.WriteOptions = value;
    }

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        call.CreatePropagationToken(options);

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => call.WriteResponseHeadersAsync(responseHeaders);
}
