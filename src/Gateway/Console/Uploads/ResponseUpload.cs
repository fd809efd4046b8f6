using System.Globalization;
using Ogive.Files;
using Ogive.Files.Responses;
using Ogive.Gateway.Banks.Importing;
using Ogive.Gateway.Events;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>An upload of responses, read as the tool reads a file into the same bank.</summary>
internal sealed class ResponseUpload(UploadRequest request, TargetBank bank, Func<ReadOptions, InputFile> open)
    : IDisposable
{
    private readonly BankReading reading = new(bank, open);

    public InputFile? File => reading.File;

    public async Task<(UploadReport Report, IEnumerable<ApiCall> Calls)> ReadAsync(ReadOptions options)
    {
        if (request.ReversedItems is [_, ..] reversed)
        {
            var unturned = await reading.ReadAsync(options with { Warn = null, Tell = null, OpenRejects = null });
            options = options with { Reverse = ListOf(reversed, unturned) ?? options.Reverse };
        }

        var responses = await reading.ReadAsync(options);
        return await OwnThread.RunAsync(() => Describe(responses, options.Warn), options.Cancellation);
    }

    public void Dispose() => reading.Dispose();

    // An id may hold commas, so items go by their places. Noughts before a place keep it from being some item's id.
    private static string? ListOf(string[] items, ResponseEventFile responses)
    {
        var wanted = items.ToHashSet();
        var places = responses.Codings.Keys.Index().Where(item => wanted.Contains(item.Item)).Select(item =>
        {
            var place = (item.Index + 1).ToString(CultureInfo.InvariantCulture);
            while (responses.Codings.ContainsKey(place))
            {
                place = $"0{place}";
            }

            return place;
        });
        return string.Join(',', places) is { Length: > 0 } list ? list : null;
    }

    private (UploadReport, IEnumerable<ApiCall>) Describe(ResponseEventFile responses, Action<string>? warn)
    {
        var codings = new CodingReview(bank, File!, responses, request.ReplacesCodings, warn);
        var report = new UploadReport
        {
            Count = responses.Count,
            PolytomousItems = responses.PolytomousItems,
            Items = request.Sends ? [] : ItemReport.Of(responses, bank.Codings),
            DifferingCodings = codings.Differing.Count,
        };
        return (report, ApiCall.ForCodings(codings.ToStore, request.ReplacesCodings)
            .Concat(ApiCall.ForResponses(responses.Rows()))
            .Concat(ApiCall.Uncounted(ApiCall.ForGroups(responses.Groups))));
    }
}
