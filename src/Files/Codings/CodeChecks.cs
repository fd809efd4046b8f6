using Ogive.Estimation.Items;
using Ogive.Files.Judging;

namespace Ogive.Files.Codings;

/// <summary>Stops where an item's answers could be read in two ways, and names the flag that settles it.</summary>
internal sealed class CodeChecks(InputFile file, List<CodedItem> items)
{
    /// <summary>An unknown answer that stands this often is no slip.</summary>
    private const int Recurring = 3;

    private const int AnswersToDoubtBlanks = 20;
    private const int AnswersToMissACode = 100;

    private readonly ReadOptions options = file.Options;

    private bool IsSettled => options.MissingCodes.Contains(CodingRules.NoOtherCode);

    public void RequireNoLikelyMissingCodes()
    {
        // A bank knows its codes, and any other makes a bad row.
        var plain = items.FindAll(item => item is { IsPlain: true, Banked: null, Profile.IsText: false });
        var scale = plain.SelectMany(item => MissingCodes.Body(item.Profile)).ToHashSet();
        var strays = MissingCodes.Strays([.. plain.Where(item => !item.Answers.AreMarks).Select(item => item.Profile)]).ToList();
        List<double> Apart(CodedItem item) => item.Answers.AreMarks
            ? [.. MissingCodes.Apart(item.Profile, scale).Where(code => !MayBeMark(item, code))]
            : [.. MissingCodes.Apart(item.Profile, scale).Union(strays.Where(item.Profile.Numbers.ContainsKey))];
        var doubtful = plain.FindAll(item => Apart(item).Count > 0);
        if (doubtful.Count > 0 && !IsSettled)
        {
            List<string> codes = [.. doubtful.SelectMany(Apart).Distinct().Order().Select(CodedItem.Spelled)];
            var (subject, verb) = codes.Count == 1 ? ("it", "stands") : ("they", "stand");
            throw file.Fault(
                $"{string.Join(", ", codes)} {verb} apart from the other codes of {CodedItem.List(doubtful)}, as a code for "
                + $"no answer does. If {subject} {(codes.Count == 1 ? "is one" : "are such codes")}, give {MissingFlag(codes)}. "
                + $"If not, give {MissingFlag([CodingRules.NoOtherCode])}.");
        }

        WarnOfCodesOnAScale(plain);
    }

    public void RequireKnownTexts()
    {
        var unknown = items.Where(item => !item.IsKeyed).SelectMany(
            item => item.Profile.Texts.Where(text => new Coder(item.Coding!).Code(text.Key) == Coder.Unknown),
            (item, text) => (Item: item, Text: text.Key, Count: text.Value));
        var recurring = unknown.GroupBy(entry => entry.Text).Where(same => same.Sum(entry => entry.Count) >= Recurring).ToList();
        if (recurring.Count > 0 && !options.SkipBadRows)
        {
            var texts = recurring.ConvertAll(same => same.Key);
            throw file.Fault(
                $"the answers to {CodedItem.List(recurring.SelectMany(same => same).Select(entry => entry.Item).Distinct())} "
                + $"include {Wording.List(texts)}, beside their {(recurring[0].First().Item.IsPlain ? "numbers" : "scale")}. "
                + $"If that is no answer, give {MissingFlag(texts)}. "
                + "If it is on the scale, list all its labels lowest first with --categories.");
        }
    }

    /// <summary>Answers from 1 against a bank from 0 would all be scored a category too high.</summary>
    public void RequireBanksCodes()
    {
        var banked = items.FindAll(item => item is { IsPlain: true, Banked: not null, Profile.Numbers.Count: > 0 });
        foreach (var alike in banked.GroupBy(item => (item.Banked!.Codes[0], item.Banked.Categories > 2)))
        {
            var longest = alike.Select(item => item.Banked!).MaxBy(item => item.Categories)!;
            var shift = ((int[])[1, -1]).FirstOrDefault(shift => MayBeShifted([.. alike], shift));
            var answers = alike.Sum(item => item.Profile.Given);
            var outside = alike.Sum(item => item.Profile.Numbers.Where(code => IsBeyond(item.Banked!, code.Key)).Sum(code => code.Value));
            if (shift != 0 && (outside >= Recurring || outside * 10 >= answers || (!longest.HasStatedCodes && longest.Categories > 2)))
            {
                throw Shifted(longest, shift, fitsAsItIs: outside == 0);
            }

            if (shift == 1 && longest.Categories > 2 && answers >= AnswersToMissACode)
            {
                file.Warn($"no answer is {longest.Codes[0]}, the bank's lowest code. If they count from {longest.Codes[0] + 1}, give {Categories(longest, 1)}.");
            }
        }
    }

    public void RequireMeaningOfBlanks(bool isWide)
    {
        var coded = items.FindAll(item => item.Profile.Given > 0);
        bool IsAllRight(CodedItem item) => item is { IsKeyed: false, Coding.Blank: null } && item.Banked?.Categories is null or 2
            && item.Written.All(answer => new Coder(item.Coding).Code(answer) == 1);
        if (isWide && coded.TrueForAll(IsAllRight) && coded.Sum(item => item.Profile.Given) >= AnswersToDoubtBlanks
            && coded.Exists(item => item.Profile.Blanks.Count > 0))
        {
            throw file.Fault(
                "every answer is right or blank, and none is wrong. If a blank is a wrong answer, give --blank wrong. "
                + "If it is no answer, give --blank missing.");
        }
    }

    public void WarnOfOmissions()
    {
        var omitted = items.Where(item => item is { Coding: { Key: not null, Blank: null } })
            .Sum(item => item.Profile.Blanks.Where(blank => WrittenAnswer.Fold(blank.Key) != "none").Sum(blank => blank.Value));
        if (omitted > 0)
        {
            file.Warn($"{Wording.Count(omitted, "blank answer")} counted as wrong. To count them as not asked, give --blank missing.");
        }
    }

    // A penalty, or all or nothing of a question that is worth 8.
    private static bool MayBeMark(CodedItem item, double code) =>
        code >= -1 && (item.Answers.Points is { } most ? code <= most : item.Profile.Distinct <= 2 && code <= 20);

    private static bool IsBeyond(Item banked, double code) =>
        code == banked.Codes[0] - 1 || code == banked.Codes[^1] + 1;

    // The end of the bank's scale that the shift would leave empty is empty.
    private static bool MayBeShifted(List<CodedItem> alike, int shift) => alike.TrueForAll(item =>
        !item.Profile.Numbers.ContainsKey(shift > 0 ? item.Banked!.Codes[0] : item.Banked!.Codes[^1])
        && !item.Profile.HasFractions && !item.Profile.Numbers.ContainsKey(shift > 0 ? item.Banked.Codes[0] - 1 : item.Banked.Codes[^1] + 1))
        && (shift > 0 || alike.Exists(item => item.Profile.Numbers.ContainsKey(item.Banked!.Codes[0] - 1)) && alike[0].Banked!.Codes[0] > 0);

    private static string Categories(Item banked, int shift) =>
        Wording.Flag("--categories", banked.Codes.Select(code => CodedItem.Spelled(code + shift)));

    private Estimation.InvalidInputException Shifted(Item banked, int shift, bool fitsAsItIs)
    {
        var (low, high) = (banked.Codes[0], banked.Codes[^1]);
        var codes = banked.HasStatedCodes ? $"the bank's codes run from {low} to {high}" : $"the bank names no codes, which makes them {low} to {high}";
        var otherwise = fitsAsItIs ? $" If they run from {low}, give {Categories(banked, 0)}."
            : shift < 0 ? $" If {low - 1} is no answer, give {MissingFlag([CodedItem.Spelled(low - 1)])}."
            : "";
        return file.Fault(
            $"{codes}, and no answer is {(shift > 0 ? low : high)}. "
            + $"If the answers run from {low + shift} to {high + shift}, give {Categories(banked, shift)}.{otherwise}");
    }

    private string MissingFlag(IEnumerable<string> codes) => Wording.Flag("--missing", options.MissingCodes.Union(codes));

    // 9 may be no answer to most items, and an answer to one that runs from 0 to 10.
    private void WarnOfCodesOnAScale(List<CodedItem> plain)
    {
        var codes = options.MissingCodes.Select(code => Tables.Cells.TryNumber(code, out var number) ? number : double.NaN).ToList();
        var crossed = plain.FindAll(item => codes.Exists(code => item.Profile.Numbers.ContainsKey(code - 1)
            && item.Profile.Numbers.ContainsKey(code + 1) && new Profile(item.Answers.Values, []).Numbers.ContainsKey(code)));
        if (crossed.Count > 0)
        {
            file.Warn(
                $"--missing also takes out answers in the middle of the scale of {CodedItem.List(crossed)}. "
                + "A saved reading can give each item its own missing codes.");
        }
    }
}
