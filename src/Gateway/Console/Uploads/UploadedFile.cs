using Ogive.Estimation;
using Ogive.Files;
using Ogive.Files.Banks;
using Ogive.Files.Ratings;
using Ogive.Files.Responses;
using Ogive.Files.Sources;
using Ogive.Files.Tables;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>What the readers made of a file. With a <see cref="Problem"/>, nothing of it can be imported.</summary>
internal sealed record UploadReport
{
    public TablePreview? Preview { get; init; }

    public string? Problem { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The ratings, responses, titles, labels or items in it.</summary>
    public long Count { get; init; }

    public long BadRows { get; init; }

    /// <summary>Only for ratings.</summary>
    public RatingCounts? Ratings { get; init; }

    /// <summary>Whether it holds ratings, none of which has a time.</summary>
    public bool Untimed { get; init; }

    public string? FittingScale { get; init; }

    public IReadOnlyCollection<string> PolytomousItems { get; init; } = [];
}

/// <summary>One upload, checked to its end and then given out as calls to the API.</summary>
internal sealed class UploadedFile(UploadRequest request, CancellationToken cancellation) : IDisposable
{
    private const int RejectsChunk = 1 << 16;

    private readonly List<string> warnings = [];
    private InputFile? file;
    private IDisposable? events;
    private FileStream? rejects;
    private IEnumerable<ApiCall>? calls;

    public UploadReport Check(Stream content)
    {
        UploadReport report;
        try
        {
            var options =
                request.Options with { Warn = warnings.Add, OpenRejects = request.Sends ? OpenRejects : null, Cancellation = cancellation };
            report = Read(file = InputFile.From(content, request.FileName, options));
        }
        catch (InvalidInputException fault)
        {
            report = new UploadReport { Problem = fault.Message, FittingScale = (fault as OffScaleException)?.Fitting.ToString() };
        }

        return report with { Preview = file?.Preview, Warnings = warnings, BadRows = file?.BadRowCount ?? 0 };
    }

    /// <summary>The rejects file in pieces, then the calls. Nothing where the check failed.</summary>
    public IEnumerable<object> Entries() => calls is null ? [] : RejectsInPieces().Concat(calls);

    public void Dispose()
    {
        events?.Dispose();
        file?.Dispose();
        rejects?.Dispose();
    }

    private UploadReport Read(InputFile input)
    {
        switch (request.Kind)
        {
            case UploadKind.Ratings:
                var ratings = RatingFile.Read(input, request.Scale);
                (events, calls) = (ratings, ApiCall.ForRatings(ratings.Rows()).Concat(ApiCall.ForTitles(ratings.Titles).Select(Uncounted)));
                return new() { Count = ratings.Count, Ratings = ratings.Counts, Untimed = !ratings.HasTimes };
            case UploadKind.Responses:
                var responses = ResponseEventFile.Read(input);
                (events, calls) =
                    (responses, ApiCall.ForResponses(responses.Rows()).Concat(ApiCall.ForGroups(responses.Groups).Select(Uncounted)));
                return new UploadReport { Count = responses.Count, PolytomousItems = responses.PolytomousItems };
            case UploadKind.Titles:
                var titles = TitleFile.Read(input);
                calls = ApiCall.ForTitles(titles);
                return new UploadReport { Count = titles.Count };
            case UploadKind.Groups:
                var groups = GroupFile.Read(input);
                calls = ApiCall.ForGroups(groups);
                return new UploadReport { Count = groups.Count };
            default:
                var bank = BankFile.Read(input, request.BankModel, request.ScalingConstant);
                bank.RequireOneDimension("The service");
                calls = [ApiCall.ForBank(bank)];
                return new UploadReport { Count = bank.Count };
        }

        static ApiCall Uncounted(ApiCall call) => call with { Count = 0 };
    }

    private StreamWriter OpenRejects() => new(rejects = TemporaryFile.Create(), leaveOpen: true);

    private IEnumerable<object> RejectsInPieces()
    {
        rejects?.Position = 0;
        using var text = new StreamReader(rejects ?? Stream.Null);
        var piece = new char[RejectsChunk + 1];
        for (int read; (read = text.ReadBlock(piece, 0, RejectsChunk)) > 0;)
        {
            read += char.IsHighSurrogate(piece[read - 1]) ? text.Read(piece, read, 1) : 0;
            yield return new { rejects = new string(piece, 0, read) };
        }
    }
}
