using System.Globalization;
using System.Text.RegularExpressions;
using Ogive.Estimation;

namespace Ogive.Files.Records.FixedWidth;

/// <summary>
/// A Winsteps control file that holds its data: settings, <c>&amp;END</c>, item labels, then the persons.
/// </summary>
internal sealed partial class WinstepsControl
{
    private const int UsualNameLength = 30;
    private const int MaxSettings = 1000;

    // These put the data elsewhere, or score, select or weight them. Winsteps takes a name by its start.
    private static readonly string[] Unread =
    [
        "DATA", "FORMAT", "MFORM", "DELIM", "SEPAR", "SPFILE", "EDFILE", "NEWSC", "RESCO", "IREFER", "IVALUE", "KEY",
        "MISS", "ALPHAN", "IDELE", "PDELE", "IDFILE", "PDFILE", "ISELE", "PSELE", "IWEIGHT", "PWEIGHT",
        "CUTHI", "CUTLO",
    ];

    private readonly InputFile file;
    private readonly Dictionary<string, (string Value, int Line)> settings = [];
    private HashSet<string>.AlternateLookup<ReadOnlySpan<char>> codes;

    private WinstepsControl(InputFile file) => this.file = file;

    /// <summary>The items' names, if each has one of its own.</summary>
    public IEnumerable<string>? Labels { get; private set; }

    /// <summary>The right answers, as a string like a person's.</summary>
    public string? Key => settings.GetValueOrDefault("KEY1").Value;

    public int KeyLine => settings["KEY1"].Line;

    public static bool Starts(string head) =>
        head.Contains("&END", StringComparison.OrdinalIgnoreCase) && End().IsMatch(head) && FirstItem().IsMatch(head);

    public static FixedWidthLayout Read(InputFile file, TextReader text)
    {
        using var lines = new PlainLines(file, text);
        var control = new WinstepsControl(file);
        control.ReadSettings(lines);
        var layout = control.Places();
        if (control.settings.GetValueOrDefault("INUMB").Value is not ['Y' or 'y', ..])
        {
            control.ReadLabels(lines, layout.Answers[0].Length / layout.Width);
        }

        file.Warn(
            $"read as a Winsteps control file, with answers other than {Wording.List(control.codes.Set)} as missing. "
                + "Its settings for the model, anchors and output were not used.");
        return layout with { Skip = lines.Line, Control = control };
    }

    /// <summary>Whether an answer is among the CODES. Winsteps takes any other for missing.</summary>
    public bool Allows(ReadOnlySpan<char> answer) => codes.Contains(answer);

    private void ReadSettings(PlainLines lines)
    {
        while (lines.Read() && !End().IsMatch(lines[0]))
        {
            foreach (Match setting in Setting().Matches(lines[0].ToString()))
            {
                var name = setting.Groups["name"].Value.ToUpperInvariant();
                var value = setting.Groups["value"].Value;
                name = name == "KEY" ? "KEY1" : name.StartsWith("NAMEL", StringComparison.Ordinal) ? "NAMLEN" : name;
                var isDefault = value == ""
                    || (name.StartsWith("MISS", StringComparison.Ordinal) && value is "-1" or "255");
                if (!isDefault && name != "KEY1"
                    && Unread.Any(start => name.StartsWith(start, StringComparison.Ordinal)))
                {
                    throw Refusal(lines.Line, $"sets {Wording.Shorten(name, 20)}=, which changes what its data are");
                }

                if (value != "" && settings.Count < MaxSettings)
                {
                    settings[name] = (value, lines.Line);
                }
            }
        }
    }

    private FixedWidthLayout Places()
    {
        var (first, items, width) = (Number("ITEM1"), Number("NI"), Number("XWIDE", usual: 1));
        if (items >= FileLimits.MaxColumns || width > 9)
        {
            throw Refusal(settings["NI"].Line, "has too many items, or too wide ones");
        }

        var name = Number("NAME1", usual: 1);
        var answers = new Field(first - 1, items * width);
        var id = new Field(name - 1, Number("NAMLEN", usual: name < first ? first - name : UsualNameLength));
        var listed = settings.GetValueOrDefault("CODES").Value ?? (width == 1 ? "01" : " 0 1");
        if (listed.Length % width != 0 || (width > 2 && !settings.ContainsKey("CODES")))
        {
            throw Refusal(settings["XWIDE"].Line, "has CODES= that do not fit its XWIDE=");
        }

        codes = listed.Chunk(width).Select(code => new string(code).Trim()).ToHashSet()
            .GetAlternateLookup<ReadOnlySpan<char>>();
        if (Key is not null
            && (Key.Length != answers.Length || Key.Chunk(width).Any(code => !Allows(code.AsSpan().Trim()))))
        {
            throw Refusal(KeyLine, "has a KEY1= that is not one of its CODES= for each item");
        }

        return new FixedWidthLayout(id, [answers]) { Width = width };
    }

    private void ReadLabels(PlainLines lines, int items)
    {
        var labels = new List<string>();
        var first = lines.Line;
        while (lines.Read() && labels.Count <= FileLimits.MaxColumns)
        {
            if (EndOfLabels().IsMatch(lines[0]))
            {
                Labels = labels.Count == items && labels.Distinct().Count() == items ? labels : null;
                return;
            }

            if (lines[0].ToString().Split(';')[0].Trim() is not "" and var label)
            {
                labels.Add(Wording.Shorten(label, FileLimits.MaxIdBytes));
            }
        }

        throw file.Fault(
            first, "no line END LABELS follows, so the data cannot be found. Add it above the first person.");
    }

    private int Number(string name, int? usual = null)
    {
        if (!settings.TryGetValue(name, out var setting))
        {
            return usual ?? throw Refusal(line: 1, $"does not set {name}=");
        }

        return int.TryParse(setting.Value, CultureInfo.InvariantCulture, out var number)
            && number is > 0 and <= FileLimits.MaxLineCharacters
            ? number
            : throw Refusal(setting.Line, $"has {Wording.Quote(setting.Value)} for {name}=");
    }

    private InvalidInputException Refusal(int line, string cause) => file.Fault(
        line,
        $"this Winsteps control file {cause}. Have Winsteps write its scored responses (RFILE=), "
            + $"and read those, or the data file itself, with {FixedWidthLayout.Flag}.");

    [GeneratedRegex(@"(?:\A|[\r\n])[ \t]*&END\b", RegexOptions.IgnoreCase)]
    private static partial Regex End();

    [GeneratedRegex(@"\bITEM1[ \t]*=", RegexOptions.IgnoreCase)]
    private static partial Regex FirstItem();

    [GeneratedRegex(@"\AEND\s+(?:NAMES|LABELS)", RegexOptions.IgnoreCase)]
    private static partial Regex EndOfLabels();

    // One setting after another, up to a comment.
    [GeneratedRegex(
        """\G(?:&INST)?[\s,]*(?<name>[\w@-]+)\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s;]*))""")]
    private static partial Regex Setting();

    private sealed class PlainLines(InputFile file, TextReader text) : LineRecords(file, text)
    {
        private ReadOnlyMemory<char> line;

        protected override bool Next()
        {
            Count = 1;
            return NextLine(out line);
        }

        protected override ReadOnlySpan<char> Cell(int column) => line.Span;
    }
}
