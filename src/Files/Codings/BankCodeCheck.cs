using Ogive.Estimation.Items;

namespace Ogive.Files.Codings;

/// <summary>
/// Stops where answers may be counted from another code than the bank's. Answers from 1 against a bank from 0 would
/// all be scored a category too high.
/// </summary>
internal sealed class BankCodeCheck(InputFile file, List<CodedItem> items)
{
    private const int AnswersToMissACode = 100;
    private const double CommonShare = 0.1;

    public void RequireBanksCodes()
    {
        var banked = items.FindAll(item => item is { IsPlain: true, Banked: not null, Profile.Numbers.Count: > 0 });
        foreach (var alike in banked.GroupBy(item => (item.Banked!.Codes[0], item.Banked.Categories > 2)))
        {
            Check([.. alike]);
        }
    }

    private static long AnswersJustOutside(CodedItem item)
    {
        var (below, above) = (item.Banked!.Codes[0] - 1, item.Banked.Codes[^1] + 1);
        return item.Profile.Numbers.Where(code => code.Key == below || code.Key == above).Sum(code => code.Value);
    }

    /// <summary>1 or −1 where the answers may be so far from the bank's codes, and otherwise 0.</summary>
    private static int LikelyShift(List<CodedItem> alike)
    {
        if (alike.TrueForAll(item => LeavesEndEmpty(item, shift: 1)))
        {
            return 1;
        }

        var mayBeLower = alike.TrueForAll(item => LeavesEndEmpty(item, shift: -1))
            && alike.Exists(item => item.Profile.Numbers.ContainsKey(item.Banked!.Codes[0] - 1))
            && alike[0].Banked!.Codes[0] > 0;
        return mayBeLower ? -1 : 0;
    }

    private static bool LeavesEndEmpty(CodedItem item, int shift)
    {
        var end = shift > 0 ? item.Banked!.Codes[0] : item.Banked!.Codes[^1];
        var numbers = item.Profile.Numbers;
        return !numbers.ContainsKey(end) && !numbers.ContainsKey(end - shift) && !item.Profile.HasFractions;
    }

    private static string Categories(Item banked, int shift) =>
        Wording.Flag("--categories", banked.Codes.Select(code => CodedItem.Spelled(code + shift)));

    private void Check(List<CodedItem> alike)
    {
        var longest = alike.Select(item => item.Banked!).MaxBy(item => item.Categories)!;
        var shift = LikelyShift(alike);
        var answers = alike.Sum(item => item.Profile.Given);
        var outside = alike.Sum(AnswersJustOutside);
        var areManyOutside = outside >= CodeChecks.Recurring || (answers > 2 && outside * 10 >= answers);
        var areCodesAssumed = !longest.HasStatedCodes && longest.Categories > 2;

        // Where the second category is common, the first would have been met.
        var seconds = alike.Sum(item => item.Profile.Numbers.GetValueOrDefault(item.Banked!.Codes[1]));
        var missesLowest = longest is { Categories: > 2, Codes: [0, ..] } && answers >= AnswersToMissACode
            && seconds >= CommonShare * answers;
        if (shift != 0 && (areManyOutside || areCodesAssumed || missesLowest))
        {
            throw Shifted(longest, shift, fitsAsItIs: outside == 0);
        }

        if (shift == 1 && longest.Categories > 2 && answers >= AnswersToMissACode)
        {
            file.Warn(
                $"no answer is {longest.Codes[0]}, the bank's lowest code. "
                + $"If they count from {longest.Codes[0] + 1}, give {Categories(longest, 1)}.");
        }
    }

    private Estimation.InvalidInputException Shifted(Item banked, int shift, bool fitsAsItIs)
    {
        var (low, high) = (banked.Codes[0], banked.Codes[^1]);
        var codes = banked.HasStatedCodes
            ? $"the bank's codes run from {low} to {high}"
            : $"the bank names no codes, which makes them {low} to {high}";
        var missing = MissingCodes.Flag(file.Options, [CodedItem.Spelled(low - 1)]);
        var otherwise = fitsAsItIs ? $" If they run from {low}, give {Categories(banked, 0)}."
            : shift < 0 ? $" If {low - 1} is no answer, give {missing}."
            : "";
        return file.Fault(
            $"{codes}, and no answer is {(shift > 0 ? low : high)}. "
            + $"If the answers run from {low + shift} to {high + shift}, give {Categories(banked, shift)}.{otherwise}");
    }
}
