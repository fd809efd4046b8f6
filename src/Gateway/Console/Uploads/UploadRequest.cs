using Ogive.Estimation.Items;
using Ogive.Estimation.Ratings;
using Ogive.Files;
using Ogive.Files.Codings;
using Ogive.Files.Readings;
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

/// <summary>What an upload's settings mean. They are named as the tool's flags are.</summary>
internal sealed class UploadRequest(UploadSettings settings)
{
    private const long MaxUnpackedBytes = 4L * UploadEndpoint.MaxBytes;
    private const long MaxCompanionBytes = 64 << 20;
    private const int MaxEvents = 10_000_000;
    private const int MaxIds = 1_000_000;

    public UploadKind Kind => settings.Choice<UploadKind>("kind") ?? UploadKind.Ratings;

    public string FileName => settings.Text("file") ?? "the file";

    /// <summary>The pool or bank that the file goes to, which need not exist.</summary>
    public string? Target => settings.Text("target");

    /// <summary>Whether the content is wanted, and not the report alone.</summary>
    public bool Sends => settings.Switch("send");

    public bool ReplacesCodings => settings.Switch("replace-codings");

    /// <summary>Items by their exact ids, where the option <c>reverse</c> takes the tool's ranges.</summary>
    public string[] ReversedItems => settings.List("reversed-items");

    public RatingScale Scale => settings.Text("scale") is { } scale ? RatingScale.Parse(scale) : RatingScale.FiveStars;

    public ItemModel? BankModel => settings.Text("bank-model") is { } model ? ItemModels.Parse(model) : null;

    public double ScalingConstant => settings.Number<double>("scaling-constant") ?? 1;

    /// <exception cref="Estimation.InvalidInputException">A key, scale or reading is unsound.</exception>
    public ReadOptions ReadOptions(CancellationToken cancellation) => new()
    {
        Encoding = settings.Text("encoding"),
        Delimiter = settings.Text("delimiter"),
        Sheet = settings.Text("sheet"),
        RowsKey = settings.Text("rows-key"),
        FixedWidth = settings.Text("fixed-width"),
        HeaderLine = settings.Number<int>("header-line"),
        Columns = ColumnRole.All.Where(role => settings.Text($"{role}-column") is not null)
            .ToDictionary(role => role, role => settings.Text($"{role}-column")!),
        ValueColumns = settings.List("columns"),
        IgnoredColumns = settings.List("ignore-columns"),
        KeptColumns = settings.List("keep-columns"),
        MissingCodes = settings.List("missing"),
        AnswerKey = AnswerKey(cancellation),
        KeyRow = settings.Text("key-row"),
        Categories = [.. settings.Each("categories").Select(CategoryList.Parse)],
        Reverse = settings.Text("reverse"),
        Blank = settings.Choice<BlankMeaning>("blank"),
        Reading = Companion("reading", "the saved reading", ReadingJson.Read, cancellation),
        Product = settings.Text("product"),
        NoRater = settings.Switch("no-rater"),
        KeepUnpublished = settings.Switch("keep-unpublished"),
        Layout = settings.Choice<Layout>("layout"),
        DateOrder = settings.Choice<DateOrder>("date-order"),
        TimeUnit = settings.Choice<TimeUnit>("time-unit"),
        DecimalMark = settings.Choice<DecimalMark>("decimal-mark"),
        SkipBadRows = settings.Switch("skip-bad-rows"),
        MaxBytes = MaxUnpackedBytes,
        MaxEvents = MaxEvents,
        MaxIds = MaxIds,
        Cancellation = cancellation,
    };

    /// <summary>The file of keys, corrected by those typed for single items.</summary>
    private Dictionary<string, string>? AnswerKey(CancellationToken cancellation)
    {
        var keys = settings.Map("keys");
        foreach (var (item, key) in Companion("answer-key", "the answer key", AnswerKeyFile.Read, cancellation) ?? keys)
        {
            keys.TryAdd(item, key);
        }

        return keys.Count > 0 ? keys : null;
    }

    private T? Companion<T>(string setting, string name, Func<InputFile, T> read, CancellationToken cancellation)
        where T : class
    {
        if (settings.Bytes(setting) is not { } bytes)
        {
            return null;
        }

        var options = new ReadOptions { MaxBytes = MaxCompanionBytes, Cancellation = cancellation };
        using var file = InputFile.From(new MemoryStream(bytes), name, options);
        return read(file);
    }
}
