using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;
using Ogive.V1;

namespace Ogive.Client;

/// <summary>One tenant's connection to Ogive. Every call but a stream follows the retry policy. Share one instance between threads.</summary>
public sealed class OgiveClient : IDisposable
{
    /// <summary>The most events that one call may carry.</summary>
    public const int MaxBatchSize = 10_000;

    private readonly CallInvoker invoker;
    private GrpcChannel? ownChannel;

    /// <summary>Uses a channel that the caller owns, and that already sends the credential.</summary>
    public OgiveClient(CallInvoker authenticated, RetryPolicy? retry = null) =>
        invoker = authenticated.Intercept(new RetryInterceptor(retry ?? RetryPolicy.Default));

    public PoolService.PoolServiceClient Pools => field ??= new(invoker);

    public RatingService.RatingServiceClient Ratings => field ??= new(invoker);

    public ProductService.ProductServiceClient Products => field ??= new(invoker);

    public RaterService.RaterServiceClient Raters => field ??= new(invoker);

    public CatalogueService.CatalogueServiceClient Catalogue => field ??= new(invoker);

    public AlertService.AlertServiceClient Alerts => field ??= new(invoker);

    public FeedService.FeedServiceClient Feed => field ??= new(invoker);

    public PlotService.PlotServiceClient Plots => field ??= new(invoker);

    public BankService.BankServiceClient Banks => field ??= new(invoker);

    public VersionService.VersionServiceClient Versions => field ??= new(invoker);

    public ResponseService.ResponseServiceClient Responses => field ??= new(invoker);

    public ExamineeService.ExamineeServiceClient Examinees => field ??= new(invoker);

    public PopulationService.PopulationServiceClient Populations => field ??= new(invoker);

    public TestService.TestServiceClient Tests => field ??= new(invoker);

    public SessionService.SessionServiceClient Sessions => field ??= new(invoker);

    public JobService.JobServiceClient Jobs => field ??= new(invoker);

    public TenantService.TenantServiceClient Tenant => field ??= new(invoker);

    /// <summary>Connects to a gateway's gRPC address with an API key or a bearer token.</summary>
    /// <param name="address">An http or https address, or <c>dns:///name:port</c> to spread calls over all the addresses of a name.</param>
    /// <param name="key">The credential.</param>
    /// <param name="retry">By default <see cref="RetryPolicy.Default"/>.</param>
    /// <param name="tls">Whether a dns address is reached over TLS. The others say so by their scheme.</param>
    public static OgiveClient Connect(string address, string key, RetryPolicy? retry = null, bool tls = true)
    {
        var balanced = address.StartsWith("dns:", StringComparison.Ordinal);
        var channel = GrpcChannel.ForAddress(address, new GrpcChannelOptions
        {
            MaxReceiveMessageSize = 64 << 20,

            // gRPC's own two minutes would outlast the patience of the retries.
            MaxReconnectBackoff = TimeSpan.FromSeconds(2),
            Credentials = balanced ? (tls ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure) : null,
            ServiceConfig = balanced ? new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } } : null,
        });
        var authenticated = channel.Intercept(headers => [.. headers, new Metadata.Entry("authorization", $"Bearer {key}")]);
        return new OgiveClient(authenticated, retry) { ownChannel = channel };
    }

    /// <summary>Reads every page of a list.</summary>
    /// <param name="fetch">Fetches the page that a token names, and returns its rows with the next token.</param>
    public static async IAsyncEnumerable<T> AllPagesAsync<T>(Func<string, Task<(IEnumerable<T> Rows, string NextPageToken)>> fetch)
    {
        var token = "";
        do
        {
            (var rows, token) = await fetch(token).ConfigureAwait(false);
            foreach (var row in rows)
            {
                yield return row;
            }
        }
        while (token.Length > 0);
    }

    /// <summary>
    /// Sends any number of ratings, in order and in batches, and returns once all are durable. A rating without an event id
    /// is given one here, so each counts once however often it is retried, or passed in again.
    /// </summary>
    /// <param name="pool">The pool's name.</param>
    /// <param name="ratings">Read once, as they are sent.</param>
    /// <param name="progress">Called after each batch.</param>
    /// <param name="cancellationToken">Stops the sending. What has been acknowledged stays.</param>
    public Task<SubmissionSummary> SubmitRatingsAsync(
        string pool, IEnumerable<RatingEvent> ratings, Action<SubmissionSummary>? progress = null, CancellationToken cancellationToken = default) =>
        EventSender.SendAsync(
            ratings,
            rating => rating.EventId = IdOr(rating.EventId),
            async batch => (await Ratings.SubmitRatingsAsync(new() { Pool = pool, Ratings = { batch } }, cancellationToken: cancellationToken)
                .ConfigureAwait(false)).Outcomes,
            progress);

    /// <summary>As <see cref="SubmitRatingsAsync"/>, for retractions.</summary>
    public Task<SubmissionSummary> RetractRatingsAsync(
        string pool, IEnumerable<Retraction> retractions, Action<SubmissionSummary>? progress = null, CancellationToken cancellationToken = default) =>
        EventSender.SendAsync(
            retractions,
            retraction => retraction.EventId = IdOr(retraction.EventId),
            async batch => (await Ratings.RetractRatingsAsync(new() { Pool = pool, Retractions = { batch } }, cancellationToken: cancellationToken)
                .ConfigureAwait(false)).Outcomes,
            progress);

    /// <summary>As <see cref="SubmitRatingsAsync"/>, for a bank's item responses.</summary>
    public Task<SubmissionSummary> SubmitResponsesAsync(
        string bank, IEnumerable<ResponseEvent> responses, Action<SubmissionSummary>? progress = null, CancellationToken cancellationToken = default) =>
        EventSender.SendAsync(
            responses,
            response => response.EventId = IdOr(response.EventId),
            async batch => (await Responses.SubmitResponsesAsync(new() { Bank = bank, Responses = { batch } }, cancellationToken: cancellationToken)
                .ConfigureAwait(false)).Outcomes,
            progress);

    /// <summary>Returns a job once it has succeeded, failed or been cancelled. <paramref name="progress"/> hears of it twice a second.</summary>
    public async Task<Job> WaitForJobAsync(Job job, Action<Job>? progress = null, CancellationToken cancellationToken = default)
    {
        var request = new WaitJobRequest { Job = job.Id, Timeout = progress is null ? null : new() { Nanos = 500_000_000 } };
        while (job.EndTime is null)
        {
            job = await Jobs.WaitJobAsync(request, cancellationToken: cancellationToken).ConfigureAwait(false);
            progress?.Invoke(job);
        }

        return job;
    }

    public void Dispose() => ownChannel?.Dispose();

    // Ids that rise with time keep the server's index of them local.
    private static string IdOr(string given) => given.Length > 0 ? given : Guid.CreateVersion7().ToString("N");
}
