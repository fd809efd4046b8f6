using System.Globalization;
using Microsoft.AspNetCore.Http;
using Ogive.Contracts;
using Ogive.Estimation.Items;
using Ogive.Estimation.Ratings;
using Ogive.Files;
using Ogive.Files.Tables;

namespace Ogive.Gateway.Console.Uploads;

internal enum UploadKind
{
    Ratings,
    Titles,
    Responses,
    Groups,
    Bank,
}

/// <summary>An upload's settings, which are named in its query as the tool's flags are.</summary>
internal sealed class UploadRequest(IQueryCollection query)
{
    private const long MaxUnpackedBytes = 4L * UploadEndpoint.MaxBytes;
    private const int MaxEvents = 10_000_000;
    private const int MaxIds = 1_000_000;

    public UploadKind Kind => Choice<UploadKind>("kind") ?? UploadKind.Ratings;

    public string FileName => Text("file") ?? "the file";

    /// <summary>Whether the content is wanted, and not the report alone.</summary>
    public bool Sends => Text("send") == "true";

    public RatingScale Scale => Text("scale") is { } scale ? RatingScale.Parse(scale) : RatingScale.FiveStars;

    public ItemModel? BankModel => Text("bank-model") is { } model ? ItemModels.Parse(model) : null;

    public double ScalingConstant => Number<double>("scaling-constant") ?? 1;

    public ReadOptions Options => new()
    {
        Encoding = Text("encoding"),
        Delimiter = Text("delimiter"),
        Sheet = Text("sheet"),
        HeaderLine = Number<int>("header-line"),
        Columns = ColumnRole.All.Where(role => Text($"{role}-column") is not null).ToDictionary(role => role, role => Text($"{role}-column")!),
        IgnoredColumns = List("ignore-columns"),
        MissingCodes = List("missing"),
        NoRater = Text("no-rater") == "true",
        Layout = Choice<Layout>("layout"),
        DateOrder = Choice<DateOrder>("date-order"),
        TimeUnit = Choice<TimeUnit>("time-unit"),
        DecimalMark = Choice<DecimalMark>("decimal-mark"),
        SkipBadRows = Text("skip-bad-rows") == "true",
        MaxBytes = MaxUnpackedBytes,
        MaxEvents = MaxEvents,
        MaxIds = MaxIds,
    };

    private string? Text(string name) => query[name] is [{ Length: > 0 } value] ? value : null;

    private string[] List(string name) => Text(name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private T? Number<T>(string name)
        where T : struct, IParsable<T> =>
        Text(name) is not { } text ? null : T.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : throw Unknown(name);

    private T? Choice<T>(string name)
        where T : struct, Enum =>
        Text(name)?.Replace("-", "", StringComparison.Ordinal) is not { } text ? null
        : Enum.TryParse<T>(text, ignoreCase: true, out var choice) && Enum.IsDefined(choice) ? choice : throw Unknown(name);

    private ServiceException Unknown(string name) => ServiceException.Invalid(name, $"The {name} cannot be '{Text(name)}'. Choose it again.");
}
