using Ogive.Estimation.Items;
using Ogive.Files.Responses;

namespace Ogive.Files.Codings;

/// <summary>
/// Settles each item's coding. The user's flags come first, then a saved reading, the file's own key, the bank, and
/// last what the answers show.
/// </summary>
internal sealed class CodingRules(InputFile file, BankItems bank)
{
    /// <summary>Among the missing codes, says that no other code is in doubt.</summary>
    public const string NoOtherCode = "none";

    private readonly ReadOptions options = file.Options;

    /// <summary>The user's missing codes.</summary>
    public static List<string> MissingCodesOf(ReadOptions options) =>
        [.. options.MissingCodes.Where(code => code != NoOtherCode)];

    /// <exception cref="Estimation.InvalidInputException">The answers can be read in two ways, or in none.</exception>
    public List<CodedItem> Settle(IEnumerable<ItemAnswers> answers, bool isWide)
    {
        List<CodedItem> items = [.. answers.Select(Start)];
        var labels = new LabelCodings(file);
        new KeyCodings(file, items).Apply(Saved, Banked);
        foreach (var item in items.Where(item => !item.IsKeyed))
        {
            item.Coding = labels.Given(item) ?? Saved(item) ?? (Banked(item) is { Key: null } banked ? banked : null);
        }

        var checks = new CodeChecks(file, items);
        labels.Infer(items.FindAll(item => item.Coding is null && !item.IsKeyed));
        checks.RequireNoLikelyMissingCodes();
        MarkCodings.Infer(file, items);
        items.ForEach(item => item.Coding = WithGaps(item));
        checks.RequireKnownTexts();
        new BankCodeCheck(file, items).RequireBanksCodes();
        checks.RequireMeaningOfBlanks(isWide);
        checks.WarnOfOmissions();
        Reverse(items);
        return items;
    }

    /// <summary>The coding under which an item was calibrated or stored.</summary>
    public Coding? Earlier(string id) =>
        bank.Find(id)?.Coding is { } json ? CodingJson.Read(json) : options.EarlierCodings?.GetValueOrDefault(id);

    private static ScaleEnds Between(IEnumerable<double> codes) =>
        codes.ToList() is [_, ..] all && all.Max() > all.Min() ? new((int)all.Min(), (int)all.Max()) : new(0, 1);

    private static ScaleEnds EndsOf(CodedItem item, List<CodedItem> items)
    {
        // An item's own answers may reach neither end, so those of its series show the scale.
        static bool IsBinary(CodedItem item) => item.Profile is { Lowest: >= 0, Highest: <= 1 };
        var shape = Judging.HeaderWords.Shape(item.Id);
        var fellows = items.Where(other =>
            other.IsPlain && Judging.HeaderWords.Shape(other.Id) == shape && IsBinary(other) == IsBinary(item));
        return item.Coding switch
        {
            _ when item.IsKeyed => new(0, 1),
            { Labels: { } labels } => Between(labels.Values.Select(code => (double)code)),
            { Step: { } step } => Between([0, Math.Round(item.Profile.Highest / step)]),
            _ when item.Banked is Item banked => Between(banked.Codes.Select(code => (double)code)),
            _ => Between(fellows.SelectMany(other => other.Profile.Numbers.Keys)),
        };
    }

    private CodedItem Start(ItemAnswers answers)
    {
        var earlier = BankItems.Lookup(options.Reading?.Codings, answers.Id) ?? Earlier(answers.Id);
        var declared = answers.ValueLabels?.Where(label => WrittenAnswer.IsNonAnswer(label.Value))
            .Select(label => CodedItem.Spelled(label.Key));
        List<string> missing = [.. MissingCodesOf(options).Union(earlier?.Missing ?? []).Union(declared ?? [])];
        return new CodedItem(answers with { Missing = missing }, bank.Find(answers.Id), missing);
    }

    private Coding? Saved(CodedItem item) => options.Reading?.Codings?.GetValueOrDefault(item.Id);

    // A bank that took numbers as they were says nothing of labels.
    private Coding? Banked(CodedItem item) =>
        Earlier(item.Id) is { } coding && !(coding is { Key: null, Labels: null } && item.Profile.IsText)
            ? coding
            : null;

    private Coding WithGaps(CodedItem item)
    {
        var coding = item.Coding ?? Coding.Plain;
        var labels = coding.Labels?.Keys.Select(WrittenAnswer.Fold).ToHashSet() ?? [];
        var nonAnswers = item.Profile.NonAnswers.Where(
            text => !labels.Contains(WrittenAnswer.Fold(text)) && !(item.IsKeyed && WrittenAnswer.IsOmission(text)));
        var hasWrongDashes = item.Answers.DashIsWrong && !item.IsKeyed;
        return coding with
        {
            Missing = item.Answers.Missing.Union(nonAnswers).ToList() is [_, ..] missing ? missing : null,
            Blank = options.Blank ?? coding.Blank ?? (hasWrongDashes ? BlankMeaning.Wrong : null),

            // Labels that the user names anew are still turned round as they were.
            Reversed = coding.Reversed ?? (Saved(item) ?? Earlier(item.Id))?.Reversed,
        };
    }

    private void Reverse(List<CodedItem> items)
    {
        if (options.Reverse is not { } list)
        {
            return;
        }

        var reversed = ItemList.Parse("--reverse", list, items.ConvertAll(item => item.Id)).ToHashSet();
        foreach (var item in items.Where(item => reversed.Contains(item.Id)))
        {
            item.Coding = item.Coding! with { Reversed = item.Coding.Reversed ?? EndsOf(item, items) };
        }
    }
}
