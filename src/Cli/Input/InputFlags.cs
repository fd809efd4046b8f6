using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files;
using Ogive.Files.Banks;
using Ogive.Files.Ratings;
using Ogive.Files.Readings;
using Ogive.Files.Tables;

namespace Ogive.Cli.Input;

/// <summary>The flags that say how to read a command's files. Those about layout apply to its main file only.</summary>
internal sealed class InputFlags
{
    private const InputKind Events = InputKind.Ratings | InputKind.Responses;
    private const InputKind Any = (InputKind)~0;

    private readonly Command command;
    private readonly InputKind kinds;
    private readonly Func<ParseResult, ReadOptions> layout;
    private readonly Func<ParseResult, string?> encoding;
    private readonly Func<ParseResult, bool> skipBadRows;
    private readonly Func<ParseResult, string?> rejects;
    private readonly Func<ParseResult, string?> titles;
    private readonly Func<ParseResult, string?> bankModel;
    private readonly Func<ParseResult, double?> scalingConstant;
    private readonly Func<ParseResult, string?> reading;
    private readonly CodingFlags? coding;
    private readonly Dictionary<ColumnRole, Func<ParseResult, string?>> columns;

    public InputFlags(Command command, InputKind kinds)
    {
        (this.command, this.kinds) = (command, kinds);
        reading = Add<string>(
            Events | InputKind.Pairs,
            "--reading",
            "FILE",
            "Read the file as `ogive inspect --save-reading` laid down.");
        coding = kinds.HasFlag(InputKind.Responses) ? new CodingFlags(command) : null;
        titles = Add<string>(InputKind.Ratings, "--titles", "FILE", "A file of products and their titles.");
        bankModel = Add<string>(InputKind.Bank, "--bank-model", string.Join('|', ItemModels.Names), "The model of a bank that names none.");
        scalingConstant = Add<double?>(
            InputKind.Bank, "--scaling-constant", "D", "The D in D a (θ - b), for a bank in difficulty form. Default: 1.");
        skipBadRows = Add<bool>(
            Any, "--skip-bad-rows", null, "Read the good rows of a file that has bad ones, and write those to a rejects file.");
        rejects = Add<string>(Any, "--rejects", "FILE", "Where skipped rows go. Default: NAME.rejects.csv beside the file.");
        encoding = Add<string>(Any, "--encoding", "NAME", "The encoding of a file that is not Unicode or Windows-1252.");
        layout = AddLayout();
        columns = RolesOf(kinds).Distinct().ToDictionary(
            role => role, role => Add<string>(Any, role.Flag, "NAME|N", $"The column that holds {role.Description}."));
    }

    /// <summary>Whether to say on standard error what was read.</summary>
    public bool Tells { get; init; } = true;

    public string? AnswerKeyPath(ParseResult parsed) => coding?.AnswerKeyPath(parsed);

    /// <summary>Opens the command's main file. <c>-</c> is standard input.</summary>
    public InputFile Open(ParseResult parsed, string path)
    {
        // A column of titles or groups is looked for in their own file, if there is one.
        var hasGroups = command.Options.Any(option => option.Name == "--groups" && parsed.GetResult(option) is { Implicit: false });
        var named = Named(parsed)
            .Where(column => column.Key == ColumnRole.Title ? titles(parsed) is null : column.Key != ColumnRole.Group || !hasGroups);
        using var saved = reading(parsed) is { } readingPath ? InputFile.Open(readingPath) : null;
        var options = layout(parsed) with
        {
            Columns = named.ToDictionary(),
            Reading = saved is null ? null : ReadingJson.Read(saved),
            Tell = Tells ? Output.Warn : null,
        };
        var withCoding = coding?.Apply(options, parsed, key => OpenCompanion(parsed, key)) ?? options;
        return Open(parsed, path, withCoding, rejects(parsed));
    }

    /// <summary>Opens a second file, such as one of groups, whose layout has nothing to do with that of the first.</summary>
    public InputFile OpenCompanion(ParseResult parsed, string path) =>
        Open(parsed, path, new ReadOptions { Columns = Named(parsed).ToDictionary(), ColumnsAreHints = true }, rejectsPath: null);

    public ItemBank ReadBank(ParseResult parsed, string path)
    {
        using var file = kinds == InputKind.Bank ? Open(parsed, path) : OpenCompanion(parsed, path);
        return BankFile.Read(file, bankModel(parsed) is { } model ? ItemModels.Parse(model) : null, scalingConstant(parsed) ?? 1);
    }

    /// <summary>The titles of <c>--titles</c>, or none.</summary>
    public IReadOnlyDictionary<string, string> ReadTitles(ParseResult parsed)
    {
        if (titles(parsed) is not { } path)
        {
            return new Dictionary<string, string>();
        }

        using var file = OpenCompanion(parsed, path);
        return TitleFile.Read(file);
    }

    private static IEnumerable<ColumnRole> RolesOf(InputKind kinds)
    {
        (InputKind Kinds, ColumnRole[] Roles)[] all =
        [
            (InputKind.Ratings | InputKind.Pairs, [ColumnRole.Rater, ColumnRole.Product]),
            (InputKind.Categories, [ColumnRole.Product]),
            (InputKind.Ratings, [ColumnRole.Rating, ColumnRole.Title]),
            (InputKind.Responses | InputKind.Scores, [ColumnRole.Person, ColumnRole.Count, ColumnRole.Group]),
            (InputKind.Responses, [ColumnRole.Item, ColumnRole.Response]),
            (InputKind.Scores, [ColumnRole.Theta, ColumnRole.StandardError]),
            (Events, [ColumnRole.Time, ColumnRole.EventId]),
        ];
        return all.Where(entry => (entry.Kinds & kinds) != 0).SelectMany(entry => entry.Roles);
    }

    private static string[] Split(string? list) => list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private InputFile Open(ParseResult parsed, string path, ReadOptions options, string? rejectsPath)
    {
        if (rejectsPath is not null && !skipBadRows(parsed))
        {
            throw new InvalidInputException("--rejects names the file for skipped rows. Add --skip-bad-rows.");
        }

        return InputFile.Open(path, options with
        {
            Encoding = encoding(parsed),
            SkipBadRows = skipBadRows(parsed),
            OpenRejects = () => RejectsFile.Create(path, rejectsPath),
            Warn = Output.Warn,
        });
    }

    private IEnumerable<KeyValuePair<ColumnRole, string>> Named(ParseResult parsed) =>
        columns.Where(column => column.Value(parsed) is not null).Select(column => KeyValuePair.Create(column.Key, column.Value(parsed)!));

    private Func<ParseResult, ReadOptions> AddLayout()
    {
        var delimiter = Add<string>(Any, "--delimiter", "MARK", "What parts the cells: one character, tab, space or ::.");
        var sheet = Add<string>(
            Any, "--sheet", "NAME|N", "The sheet of a workbook. Default: the first with several columns.");
        var rowsKey = Add<string>(Any, "--rows-key", "KEY", "The key of a JSON object that holds the rows.");
        var fixedWidth = Add<string>(
            InputKind.Responses, "--fixed-width", "PLACES", "Where a line without delimiters has its id and answers.");
        var unpublished = Add<bool>(
            Events, "--keep-unpublished", null, "Read the rows marked as spam, unapproved, previews or unfinished.");
        var headerLine = Add<int?>(Any, "--header-line", "N", "The line that names the columns.");
        var noHeader = Add<bool>(~InputKind.Bank, "--no-header", null, "No line names the columns.");
        var noRater = Add<bool>(InputKind.Ratings, "--no-rater", null, "Read every rating as anonymous.");
        var product = Add<string>(InputKind.Ratings, "--product", "NAME", "The product of the rows that name none.");
        var shape = AddChoice<Layout>(
            Events, "--layout", "One value to a row, a column to each product or item, or a row to each item.");
        var only = Add<string>(Events, "--columns", "A,B,...", "The only columns of a wide file that hold values.");
        var ignored = Add<string>(Any, "--ignore-columns", "A,B,...", "Columns to leave out, by name or number.");
        var kept = Add<string>(
            InputKind.Responses, "--keep-columns", "A,B,...", "Columns that are items, whatever they hold.");
        var missing = Add<string>(Events, "--missing", "A,B,...", "Further codes that mean no value, such as 9 or -99.");
        var dateOrder = AddChoice<DateOrder>(Events, "--date-order", "How to read a date such as 01/02/2024.");
        var timeUnit = AddChoice<TimeUnit>(Events, "--time-unit", "What a bare number in the time column counts.");
        var decimalMark = AddChoice<DecimalMark>(InputKind.Responses | InputKind.Scores, "--decimal-mark", "How to read a count such as 1,234.");
        return parsed => new ReadOptions
        {
            Delimiter = delimiter(parsed) switch { "tab" or "\\t" => "\t", "space" => " ", "comma" => ",", "semicolon" => ";", var mark => mark },
            Sheet = sheet(parsed),
            RowsKey = rowsKey(parsed),
            FixedWidth = fixedWidth(parsed),
            KeepUnpublished = unpublished(parsed),
            HeaderLine = noHeader(parsed) ? 0 : headerLine(parsed),
            Product = product(parsed),
            NoRater = noRater(parsed),
            Layout = shape(parsed),
            ValueColumns = Split(only(parsed)),
            IgnoredColumns = Split(ignored(parsed)),
            KeptColumns = Split(kept(parsed)),
            MissingCodes = Split(missing(parsed)),
            DateOrder = dateOrder(parsed),
            TimeUnit = timeUnit(parsed),
            DecimalMark = decimalMark(parsed),
        };
    }

    private Func<ParseResult, T?> AddChoice<T>(InputKind wanted, string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{choice}"));
        var given = Add<string>(wanted, name, string.Join('|', choices.Keys), description);
        return parsed => given(parsed) is not { } word ? null
            : choices.TryGetValue(word.ToLowerInvariant(), out var choice) ? choice
            : throw new InvalidInputException($"{name} cannot be '{word}'. Use {string.Join(" or ", choices.Keys)}.");
    }

    private Func<ParseResult, T?> Add<T>(InputKind wanted, string name, string? valueName, string description)
    {
        if ((wanted & kinds) == 0)
        {
            return _ => default;
        }

        var option = new Option<T>(name) { Description = description, HelpName = valueName };
        command.Options.Add(option);
        return parsed => parsed.GetValue(option);
    }
}
