using Ogive.Contracts;
using Ogive.Contracts.Ratings;
using Ogive.Estimation;
using Ogive.Files;
using Ogive.Files.Banks;
using Ogive.Files.Ratings;
using Ogive.Files.Readings;
using Ogive.Files.Responses;
using Ogive.Files.Sources;
using Ogive.Gateway.Banks.Importing;
using Ogive.Gateway.Events;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>One upload, checked to its end and then given out as calls to the API.</summary>
internal sealed class UploadedFile(UploadRequest request, Stream content, IGrainFactory grains, Caller caller)
    : IDisposable
{
    private const int RejectsChunk = 1 << 16;

    private readonly List<string> warnings = [];
    private string? summary;
    private InputFile? file;
    private ResponseUpload? responses;
    private RatingFile? ratings;
    private FileStream? rejects;
    private IEnumerable<ApiCall>? calls;

    private InputFile? File => responses?.File ?? file;

    public async Task<UploadReport> CheckAsync(CancellationToken cancellation)
    {
        UploadReport report;
        try
        {
            (report, calls) = await ReadAsync(request.ReadOptions(cancellation) with
            {
                Warn = warnings.Add,
                Tell = text => summary = text,
                OpenRejects = request.Sends ? OpenRejects : null,
            });
        }
        catch (InvalidInputException fault)
        {
            report = new() { Problem = fault.Message, FittingScale = (fault as OffScaleException)?.Fitting.ToString() };
        }

        var reading = File?.Reading;
        return report with
        {
            Preview = File?.Preview,
            Warnings = warnings,
            BadRows = File?.BadRowCount ?? 0,
            Reading = reading is null ? null : ReadingJson.ToJson(reading),
            SavedReading = calls is not null && reading?.Holds is not null ? Saved(reading) : null,
            Summary = calls is null ? null : summary,
        };
    }

    /// <summary>The rejects file in pieces, then the calls. Nothing where the check failed.</summary>
    public IEnumerable<object> Entries() => calls is null ? [] : RejectsInPieces().Concat(calls);

    public void Dispose()
    {
        responses?.Dispose();
        ratings?.Dispose();
        file?.Dispose();
        rejects?.Dispose();
    }

    private static string Saved(Reading reading)
    {
        using var text = new StringWriter();
        ReadingJson.Write(text, reading);
        return text.ToString();
    }

    private InputFile Open(ReadOptions options) => InputFiles.Over(content, request.FileName, options);

    private async Task<(UploadReport, IEnumerable<ApiCall>)> ReadAsync(ReadOptions options)
    {
        if (request.Kind == UploadKind.Ratings)
        {
            return await ReadRatingsAsync(options);
        }

        var bank = new UploadBank(grains, caller, request.Target);
        if (request.Kind == UploadKind.Responses)
        {
            responses = new ResponseUpload(request, await TargetBank.LoadAsync(bank), Open);
            return await responses.ReadAsync(options);
        }

        var isBank = request.Kind == UploadKind.Bank && await bank.FindAsync() is not null;
        var stored = new BankCodings(isBank ? await bank.ListCodingsAsync() : []);
        return await OwnThread.RunAsync(() => Read(file = Open(options), stored), options.Cancellation);
    }

    private async Task<(UploadReport, IEnumerable<ApiCall>)> ReadRatingsAsync(ReadOptions options)
    {
        Task<T> RunAsync<T>(Func<T> work) => OwnThread.RunAsync(work, options.Cancellation);
        var (input, scale) = (file = await RunAsync(() => Open(options)), request.Scale);
        using var rivals = request.Target is null ? null : await RunAsync(() => RivalColumns.Of(input, scale));
        var products = rivals is null ? [] : await RunAsync(() => rivals.Products(HeldRatings.MaxProducts));
        var held = products.Count == 0 ? [] : await SampleAsync(Names.Require(request.Target!, "target"), products);
        ratings = await RunAsync(() => RatingFile.Read(input, scale, rivals?.Match(held)));
        return (
            new() { Count = ratings.Count, Ratings = ratings.Counts, Untimed = !ratings.HasTimes },
            ApiCall.ForRatings(ratings.Rows()).Concat(ApiCall.Uncounted(ApiCall.ForTitles(ratings.Titles))));
    }

    // The pool may hold the file's ratings under other columns, or may not be there yet.
    private async Task<List<HeldRating>> SampleAsync(string pool, IReadOnlyList<string> products)
    {
        var reader = grains.PoolReader(caller.Tenant.Name);
        var found = await reader.GetProductsAsync(pool, [.. products]).UnlessMissingAsync();
        return await HeldRatings.SampleAsync(pool, found?.Products ?? [], reader.GetHistoryAsync);
    }

    private (UploadReport, IEnumerable<ApiCall>) Read(InputFile input, BankCodings stored)
    {
        switch (request.Kind)
        {
            case UploadKind.Titles:
                var titles = TitleFile.Read(input);
                return (new() { Count = titles.Count }, ApiCall.ForTitles(titles));
            case UploadKind.Groups:
                var groups = GroupFile.Read(input);
                return (new() { Count = groups.Count }, ApiCall.ForGroups(groups));
            default:
                return ReadItems(input, stored);
        }
    }

    private (UploadReport, IEnumerable<ApiCall>) ReadItems(InputFile input, BankCodings stored)
    {
        var items = BankFile.Read(input, request.BankModel, request.ScalingConstant);
        items.RequireOneDimension("The service");
        var codings = BankCodings.Of(items);
        var differing = stored.Differing(codings);
        if (differing.Count > 0)
        {
            warnings.Add($"{input.Name}: {stored.Contrast(differing, codings, request.ReplacesCodings)}");
        }

        return (
            new() { Count = items.Count, DifferingCodings = differing.Count },
            ApiCall.ForCodings(codings, request.ReplacesCodings).Append(ApiCall.ForBank(items)));
    }

    // Only those of the last reading count.
    private StreamWriter OpenRejects()
    {
        rejects?.Dispose();
        return new(rejects = TemporaryFile.Create(), leaveOpen: true);
    }

    private IEnumerable<object> RejectsInPieces()
    {
        rejects?.Position = 0;
        using var text = new StreamReader(File?.BadRowCount > 0 ? rejects ?? Stream.Null : Stream.Null);
        var piece = new char[RejectsChunk + 1];
        for (int read; (read = text.ReadBlock(piece, 0, RejectsChunk)) > 0;)
        {
            read += char.IsHighSurrogate(piece[read - 1]) ? text.Read(piece, read, 1) : 0;
            yield return new { rejects = new string(piece, 0, read) };
        }
    }
}
