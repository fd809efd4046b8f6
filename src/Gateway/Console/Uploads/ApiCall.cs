using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.Files.Ratings;
using Ogive.Files.Responses;
using Ogive.Gateway.Banks.Importing;
using Ogive.Gateway.Events;
using Ogive.V1;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>A part of a file as a request for the page to send.</summary>
/// <param name="Call">The path that follows the pool's or bank's.</param>
/// <param name="Count">How much of the file's count this is.</param>
/// <param name="Lines">The line of each event, by which to report its outcome.</param>
internal sealed record ApiCall(string Call, [property: JsonConverter(typeof(ApiCall.BodyWriter))] IMessage Body, int Count, int[]? Lines = null)
{
    /// <summary>At the longest ids and titles, a batch stays well under the limit of a request.</summary>
    private const int BatchSize = 2_000;

    public static IEnumerable<ApiCall> ForRatings(IEnumerable<RatingRow> rows) => rows.Chunk(BatchSize).Select(batch => new ApiCall(
        "ratings:submit",
        new SubmitRatingsRequest { Ratings = { batch.Select(FileEvents.ToEvent) } },
        batch.Length,
        [.. batch.Select(row => row.Line)]));

    public static IEnumerable<ApiCall> ForResponses(IEnumerable<ResponseRow> rows) => rows.Chunk(BatchSize).Select(batch => new ApiCall(
        "responses:submit",
        new SubmitResponsesRequest { Responses = { batch.Select(row => row.ToEvent()) } },
        batch.Length,
        [.. batch.Select(row => row.Line)]));

    public static IEnumerable<ApiCall> ForTitles(IReadOnlyDictionary<string, string> titles) => titles.Chunk(BatchSize).Select(batch =>
        new ApiCall("products:setTitles", new SetProductTitlesRequest { Titles = { batch.ToDictionary() } }, batch.Length));

    public static IEnumerable<ApiCall> ForGroups(IReadOnlyDictionary<string, string> groups) =>
        groups.Select(label => new GroupLabel { Examinee = label.Key, Group = label.Value }).Chunk(BatchSize)
            .Select(batch => new ApiCall("examinees:setGroups", new SetExamineeGroupsRequest { Labels = { batch } }, batch.Length));

    public static IEnumerable<ApiCall> ForCodings(IEnumerable<KeyValuePair<string, Coding>> codings, bool replaces) =>
        BankCodings.InBatches(codings).Select(batch => replaces
            ? new ApiCall("codings:replace", new ReplaceItemCodingsRequest { Codings = { batch } }, Count: 0)
            : new ApiCall("codings:add", new AddItemCodingsRequest { Codings = { batch } }, Count: 0));

    /// <summary>The calls for what a file holds beside the things that are counted.</summary>
    public static IEnumerable<ApiCall> Uncounted(IEnumerable<ApiCall> calls) =>
        calls.Select(call => call with { Count = 0 });

    public static ApiCall ForBank(ItemBank bank)
    {
        var latent = new Estimate { Mean = bank.Latent.Mean[0], Sd = bank.Latent.Marginal().StandardDeviation };
        var items = bank.Items.Select(item => item.ToMessage());
        return new ApiCall("versions", new CreateBankVersionRequest { Items = { items }, Latent = latent }, bank.Count);
    }

    private sealed class BodyWriter : JsonConverter<IMessage>
    {
        public override IMessage Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, IMessage value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonFormatter.Default.Format(value), skipInputValidation: true);
    }
}
