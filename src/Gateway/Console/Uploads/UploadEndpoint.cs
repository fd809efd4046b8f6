using System.Text.Encodings.Web;
using System.Text.Json;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using Ogive.Contracts;
using Ogive.Files.Sources;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>
/// Reads an uploaded file, and answers in JSON Lines: a report and, if asked, the file's content as calls for the page to make.
/// It stores nothing, so any gateway can answer, and roles and quotas are checked where they always are.
/// </summary>
internal sealed class UploadEndpoint(IGrainFactory grains) : IDisposable
{
    public const int MaxBytes = 256 << 20;

    private const int MaxOpen = 4;
    private const int MaxOpenPerTenant = 2;

    private static readonly TimeSpan MaxDuration = TimeSpan.FromHours(1);
    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly PartitionedRateLimiter<string> perTenant = LimitedTo(MaxOpenPerTenant);
    private readonly PartitionedRateLimiter<string> overall = LimitedTo(MaxOpen);

    public async Task ReadAsync(HttpContext http)
    {
        var caller = http.Features.GetRequiredFeature<Caller>();
        using var tenantsTurn = Acquire(perTenant, caller.Tenant.Name);
        using var turn = Acquire(overall, "");
        using var deadline = new CancellationTokenSource(MaxDuration);
        using var ending = deadline.Token.Register(http.Abort);

        var (request, received) = await ReceiveAsync(http);
        await using var content = received;
        using var upload = new UploadedFile(request, content, grains, caller);
        var report = await upload.CheckAsync(http.RequestAborted);

        // The page reads only as fast as the pool or bank takes what it is sent.
        http.Features.GetRequiredFeature<IHttpMinResponseDataRateFeature>().MinDataRate = null;
        http.Response.ContentType = "application/jsonl; charset=utf-8";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        foreach (var entry in (request.Sends ? upload.Entries() : []).Prepend(report))
        {
            await JsonSerializer.SerializeAsync(http.Response.Body, entry, Json, http.RequestAborted);
            await http.Response.WriteAsync("\n", http.RequestAborted);
        }
    }

    public void Dispose()
    {
        perTenant.Dispose();
        overall.Dispose();
    }

    private static PartitionedRateLimiter<string> LimitedTo(int open) =>
        PartitionedRateLimiter.Create<string, string>(key => RateLimitPartition.GetConcurrencyLimiter(key, _ => new() { PermitLimit = open }));

    private static RateLimitLease Acquire(PartitionedRateLimiter<string> limiter, string key) =>
        limiter.AttemptAcquire(key) is { IsAcquired: true } lease
            ? lease
            : throw new ServiceException(ErrorCode.ResourceExhausted, "Too many files are being read. Try again shortly.")
            {
                RetryDelay = TimeSpan.FromSeconds(1),
            };

    private static async Task<FileStream> ReceiveFileAsync(HttpContext http)
    {
        var content = TemporaryFile.Create();
        try
        {
            await http.Request.Body.CopyToAsync(content, http.RequestAborted);
            return content.Length <= MaxBytes ? content : throw TooLarge();
        }
        catch
        {
            await content.DisposeAsync();
            throw;
        }
    }

    private static async Task<(UploadRequest, FileStream)> ReceiveAsync(HttpContext http)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            MaxBytes + UploadSettings.MaxBytes;
        try
        {
            return (new UploadRequest(await UploadSettings.ReadAsync(http.Request)), await ReceiveFileAsync(http));
        }
        catch (BadHttpRequestException refusal) when (refusal.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge();
        }
    }

    private static ServiceException TooLarge() => ServiceException.Invalid(
        "file", $"The file is larger than {MaxBytes >> 20} MB. Pack it with gzip, or import it with the ogive tool.");
}
