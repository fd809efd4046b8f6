using System.CommandLine;
using Google.Protobuf.Collections;
using Grpc.Core;
using Ogive.Cli.Terminal;
using Ogive.Client;

namespace Ogive.Cli.Api;

/// <summary>One run of an <see cref="ApiCommand"/>: its flags, its way to the API, and its output.</summary>
internal sealed record ApiCall(ParseResult Parsed, OgiveClient Client, CancellationToken Cancellation)
{
    public CallOptions Options => new(cancellationToken: Cancellation);

    /// <summary>The rows of a list, which fetches each page once the one before has been read.</summary>
    /// <param name="fetch">Asks for the page that a token names.</param>
    /// <param name="open">Takes a page apart into its rows and the next page's token.</param>
    public static IAsyncEnumerable<TRow> Rows<TPage, TRow>(
        Func<string, AsyncUnaryCall<TPage>> fetch, Func<TPage, (RepeatedField<TRow>, string)> open) =>
        OgiveClient.AllPagesAsync<TRow>(async token => open(await fetch(token)));

    /// <summary>The first <paramref name="limit"/> of a list's <see cref="Rows"/>.</summary>
    public ValueTask<List<TRow>> ListAsync<TPage, TRow>(
        Func<string, AsyncUnaryCall<TPage>> fetch, Func<TPage, (RepeatedField<TRow>, string)> open, int limit = int.MaxValue) =>
        Rows(fetch, open).Take(limit).ToListAsync(Cancellation);

    public T? Value<T>(Option<T> flag) => Parsed.GetValue(flag);

    public T Required<T>(Option<T> flag) => Parsed.GetRequiredValue(flag);

    public T Required<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    /// <inheritdoc cref="Output.Result"/>
    public void Result(object json, Action print) => Output.Result(Parsed, json, print);
}
