using System.CommandLine.Parsing;
using Grpc.Core;
using Ogive.Cli.Adaptive;
using Ogive.Cli.Banks;
using Ogive.Cli.Ratings;
using Ogive.Contracts;
using Ogive.Files;

namespace Ogive.Cli.Api;

/// <summary>
/// Suggests the real id for a mistyped one. The server does not, so that an unknown id costs it one look-up.
/// The tool asks, with the caller's own key, for a bounded number of candidates.
/// </summary>
internal static class IdSuggestions
{
    private const int MaxListed = 5_000;
    private const int MaxSessionsListed = 1_000;

    public static Task<string> ProductHintAsync(this ApiCall call, string id) => HintAsync(
        id,
        ApiCall.Rows(
            token => call.Client.Products.ListProductsAsync(
                new() { Pool = call.Pool(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
            page => (page.Products, page.NextPageToken)).Select(product => product.Id),
        async ids => (await call.Client.Products.BatchGetProductsAsync(
            new() { Pool = call.Pool(), Products = { ids } }, call.Options)).Products.Select(product => product.Id));

    public static Task<string> RaterHintAsync(this ApiCall call, string id) => HintAsync(
        id,
        ApiCall.Rows(
            token => call.Client.Raters.ListRatersAsync(
                new() { Pool = call.Pool(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
            page => (page.Raters, page.NextPageToken)).Select(rater => rater.Id),
        async ids => (await call.Client.Raters.BatchGetRatersAsync(
            new() { Pool = call.Pool(), Raters = { ids } }, call.Options)).Raters.Select(rater => rater.Id));

    public static Task<string> ExamineeHintAsync(this ApiCall call, string id) => HintAsync(
        id,
        ApiCall.Rows(
            token => call.Client.Examinees.ListExamineesAsync(
                new() { Bank = call.Bank(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
            page => (page.Examinees, page.NextPageToken)).Select(examinee => examinee.Id),
        async ids => (await Task.WhenAll(ids.Select(each => call.Client.Examinees
                .GetExamineeAsync(new() { Bank = call.Bank(), Examinee = each }, call.Options)
                .UnlessAsync(StatusCode.NotFound))))
            .Select(examinee => examinee?.Id)
            .OfType<string>());

    /// <summary>The suggestion for whichever id on the command line the refusal says is not there.</summary>
    public static async Task<string> HintAsync(this ApiCall call, RpcException refusal)
    {
        var typed = call.Parsed.CommandResult.Children.OfType<OptionResult>().SelectMany(flag => flag.Tokens);
        foreach (var id in typed.Select(token => token.Value))
        {
            var hint = Lacks("product") ? call.ProductHintAsync(id)
                : Lacks("rater") ? call.RaterHintAsync(id)
                : Lacks("examinee") ? call.ExamineeHintAsync(id)
                : Lacks("session") ? call.SessionHintAsync(id)
                : null;
            if (hint is not null)
            {
                return await hint;
            }

            bool Lacks(string noun) =>
                refusal.Status.Detail.Contains($"has no {noun} '{id}'.", StringComparison.Ordinal);
        }

        return "";
    }

    private static Task<string> SessionHintAsync(this ApiCall call, string id) => HintAsync(
        id,
        ApiCall.Rows(
            token => call.Client.Sessions.ListSessionsAsync(
                new() { Bank = call.Bank(), Test = call.Test(), PageSize = Paging.MaxSize, PageToken = token },
                call.Options),
            page => (page.Sessions, page.NextPageToken)).Select(session => session.Id).Take(MaxSessionsListed),
        _ => Task.FromResult<IEnumerable<string>>([]));

    /// <param name="lookUp">Gives those of some ids that are real, wherever in a long list they lie.</param>
    private static async Task<string> HintAsync(
        string id, IAsyncEnumerable<string> listed, Func<IEnumerable<string>, Task<IEnumerable<string>>> lookUp)
    {
        try
        {
            var candidates = await listed.Take(MaxListed).ToListAsync();
            var isWhole = candidates.Count < MaxListed;
            return Nearest.Hint(id, candidates.Concat(await lookUp(isWhole ? [id] : Respellings.Of(id))));
        }
        catch (RpcException)
        {
            // The message that this would add to stands without it.
            return "";
        }
    }
}
