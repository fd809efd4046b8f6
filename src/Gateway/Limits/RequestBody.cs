using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Ogive.Contracts;
using Ogive.Gateway.Errors;

namespace Ogive.Gateway.Limits;

/// <summary>A call's body, charged to a budget for its largest message until the call ends.</summary>
internal sealed class RequestBody(HttpContext http, MemoryBudget budget) : PipeReader, IRequestBodyPipeFeature, IDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly PipeReader body = http.Request.BodyReader;
    private readonly Lock gate = new();
    private long charged;
    private bool ended;

    public PipeReader Reader => this;

    /// <summary>Puts this between the call and its handler. A JSON body is read and checked whole.</summary>
    public async ValueTask AttachAsync()
    {
        // The limit is kept here, where a refusal can say what to do. The server's own would cut the connection.
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = null;
        }

        if (http.Request.IsGrpc())
        {
            http.Features.Set<IRequestBodyPipeFeature>(this);
        }
        else if (http.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody)
        {
            http.Request.Body = new MemoryStream(await ReadJsonAsync(), writable: false);

            // What `curl -d` calls its body. No cookie is ever a credential, so a form on another site gains nothing by this.
            if (http.Request.ContentType is null or "application/x-www-form-urlencoded")
            {
                http.Request.ContentType = "application/json";
            }
        }
    }

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        ChargeNextMessage(await body.ReadAsync(cancellationToken));

    public override bool TryRead(out ReadResult result)
    {
        var any = body.TryRead(out result);
        ChargeNextMessage(result);
        return any;
    }

    public override void AdvanceTo(SequencePosition consumed) => body.AdvanceTo(consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) => body.AdvanceTo(consumed, examined);

    public override void CancelPendingRead() => body.CancelPendingRead();

    public override void Complete(Exception? exception = null) => body.Complete(exception);

    public void Dispose()
    {
        lock (gate)
        {
            budget.Return(charged);
            (charged, ended) = (0, true);
        }
    }

    // gRPC consumes whole messages, so what has been read starts with one's prefix: a flag, and its length in four bytes.
    private ReadResult ChargeNextMessage(ReadResult read)
    {
        var prefix = new SequenceReader<byte>(read.Buffer);
        if (prefix.TryRead(out _) && prefix.TryReadBigEndian(out int length) && Charge((uint)length) is { } refusal)
        {
            body.AdvanceTo(read.Buffer.End);
            throw Refusals.ExceptionOf(refusal);
        }

        return read;
    }

    private async Task<byte[]> ReadJsonAsync()
    {
        if (Charge(http.Request.ContentLength ?? 0) is { } declared)
        {
            throw declared;
        }

        while (true)
        {
            var read = await body.ReadAsync(http.RequestAborted);
            var refusal = Charge(read.Buffer.Length);
            if (refusal is null && !read.IsCompleted)
            {
                body.AdvanceTo(read.Buffer.Start, read.Buffer.End);
                continue;
            }

            var json = refusal is null ? read.Buffer.ToArray() : [];
            body.AdvanceTo(read.Buffer.End);
            MessageLimits.CheckJson(new ReadOnlySequence<byte>(json));
            return refusal is null ? json : throw refusal;
        }
    }

    private ServiceException? Charge(long bytes)
    {
        if (bytes > MessageLimits.MaxBytes)
        {
            return MessageLimits.TooLarge();
        }

        lock (gate)
        {
            if (bytes <= charged || ended)
            {
                return null;
            }

            if (budget.TryTake(bytes - charged))
            {
                charged = bytes;
                return null;
            }
        }

        return new ServiceException(
            ErrorCode.ResourceExhausted, "Too many large requests are in hand. Send again shortly.")
        { RetryDelay = RetryDelay };
    }
}
