using Ogive.Files.Judging;

namespace Ogive.Files.Codings;

/// <summary>Stops where an item's answers could be read in two ways, and names the flag that settles it.</summary>
internal sealed class CodeChecks(InputFile file, List<CodedItem> items)
{
    /// <summary>An unknown answer that stands this often is no slip.</summary>
    public const int Recurring = 3;

    private const int AnswersToDoubtBlanks = 20;
    private const int MaxPoints = 20;

    private readonly ReadOptions options = file.Options;

    private bool IsSettled => options.MissingCodes.Contains(CodingRules.NoOtherCode);

    public void RequireNoLikelyMissingCodes()
    {
        // A bank knows its codes, and any other makes a bad row.
        var plain = items.FindAll(item => item is { IsPlain: true, Banked: null, Profile.IsText: false });
        var scale = plain.SelectMany(item => MissingCodes.Body(item.Profile)).ToHashSet();
        var unmarked = plain.Where(item => !item.Answers.AreMarks).Select(item => item.Profile);
        var strays = MissingCodes.Strays([.. unmarked]).Concat(MissingCodes.BeyondSeven([.. unmarked])).ToList();
        List<double> Apart(CodedItem item) => item.Answers.AreMarks
            ? [.. MissingCodes.Apart(item.Profile, scale).Where(code => !MayBeMark(item, code))]
            : [.. MissingCodes.Apart(item.Profile, scale).Union(strays.Where(item.Profile.Numbers.ContainsKey))];
        var doubtful = plain.FindAll(item => Apart(item).Count > 0);
        if (doubtful.Count > 0 && !IsSettled)
        {
            List<string> codes = [.. doubtful.SelectMany(Apart).Distinct().Order().Select(CodedItem.Spelled)];
            var (verb, areSuch) = codes.Count == 1 ? ("stands", "it is one") : ("stand", "they are such codes");
            var others = $"the other codes of {CodedItem.List(doubtful)}";
            throw file.Fault(
                $"{string.Join(", ", codes)} {verb} apart from {others}, as a code for no answer does. "
                + $"If {areSuch}, give {MissingFlag(codes)}. "
                + $"If not, give {MissingFlag([CodingRules.NoOtherCode])}.");
        }

        WarnOfCodesOnAScale(plain);
    }

    public void RequireKnownTexts()
    {
        var unknown = items.Where(item => !item.IsKeyed).SelectMany(
            item => item.Profile.Texts.Where(text => new Coder(item.Coding!).Code(text.Key) == Coder.Unknown),
            (item, text) => (Item: item, Text: text.Key, Count: text.Value));
        var recurring = unknown.GroupBy(entry => entry.Text)
            .Where(same => same.Sum(entry => entry.Count) >= Recurring)
            .ToList();
        if (recurring.Count > 0 && !options.SkipBadRows)
        {
            var texts = recurring.ConvertAll(same => same.Key);
            var ids = CodedItem.List(recurring.SelectMany(same => same).Select(entry => entry.Item).Distinct());
            var usual = recurring[0].First().Item.IsPlain ? "numbers" : "scale";
            throw file.Fault(
                $"the answers to {ids} include {Wording.List(texts)}, beside their {usual}. "
                + $"If that is no answer, give {MissingFlag(texts)}. "
                + "If it is on the scale, list all its labels lowest first with --categories.");
        }
    }

    public void RequireMeaningOfBlanks(bool isWide)
    {
        var coded = items.FindAll(item => item.Profile.Given > 0);
        bool IsAllRight(CodedItem item) =>
            item is { IsKeyed: false, Coding.Blank: null }
            && item.Banked?.Categories is null or 2
            && item.Written.All(answer => new Coder(item.Coding).Code(answer) == 1);
        var areInDoubt = isWide
            && coded.TrueForAll(IsAllRight)
            && coded.Sum(item => item.Profile.Given) >= AnswersToDoubtBlanks
            && coded.Exists(item => item.Profile.Blanks.Count > 0);
        if (areInDoubt)
        {
            throw file.Fault(
                "every answer is right or blank, and none is wrong. If a blank is a wrong answer, give --blank wrong. "
                + "If it is no answer, give --blank missing.");
        }
    }

    public void WarnOfOmissions()
    {
        var omitted = items.Where(item => item is { Coding: { Key: not null, Blank: null } })
            .SelectMany(item => item.Profile.Blanks)
            .Where(blank => WrittenAnswer.Fold(blank.Key) != "none")
            .Sum(blank => blank.Value);
        if (omitted > 0)
        {
            file.Warn(
                $"{Wording.Count(omitted, "blank answer")} counted as wrong. "
                + "To count them as not asked, give --blank missing.");
        }
    }

    // A penalty, or all or nothing of a question that is worth 8.
    private static bool MayBeMark(CodedItem item, double code) =>
        code >= -1
        && (item.Answers.Points is { } most ? code <= most : item.Profile.Distinct <= 2 && code <= MaxPoints);

    private static bool IsInMiddleOfScale(CodedItem item, double code) =>
        item.Profile.Numbers.ContainsKey(code - 1)
        && item.Profile.Numbers.ContainsKey(code + 1)
        && new Profile(item.Answers.Values, []).Numbers.ContainsKey(code);

    private string MissingFlag(IEnumerable<string> codes) => MissingCodes.Flag(options, codes);

    // 9 may be no answer to most items, and an answer to one that runs from 0 to 10.
    private void WarnOfCodesOnAScale(List<CodedItem> plain)
    {
        var codes = options.MissingCodes
            .Select(code => Tables.Cells.TryNumber(code, out var number) ? number : double.NaN)
            .ToList();
        var crossed = plain.FindAll(item => codes.Exists(code => IsInMiddleOfScale(item, code)));
        if (crossed.Count > 0)
        {
            file.Warn(
                $"--missing also takes out answers in the middle of the scale of {CodedItem.List(crossed)}. "
                + "A saved reading can give each item its own missing codes.");
        }
    }
}
