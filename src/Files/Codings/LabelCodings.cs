using Ogive.Estimation.Items;
using Ogive.Files.Tables;

namespace Ogive.Files.Codings;

/// <summary>Codes answers that are written as labels: by the user's categories, or by the usual scales.</summary>
internal sealed class LabelCodings(InputFile file)
{
    /// <summary>With this many answers, a middle category that nobody chose was not offered.</summary>
    private const int AnswersToMissACategory = 50;

    private readonly List<LabelScale> given = [.. file.Options.Categories.Select(LabelScale.Of)];

    /// <summary>The coding under the list of <c>--categories</c> that fits the item best, if any does.</summary>
    public Coding? Given(CodedItem item)
    {
        var scale = given.Where(scale => Applies(scale, item))
            .OrderByDescending(scale => item.Written.Count(scale.Has))
            .ThenBy(scale => scale.Categories.Length != item.Banked?.Categories)
            .FirstOrDefault();
        return scale is null ? null : Of([scale], item) ?? throw Mismatch(scale, item);
    }

    public void Infer(List<CodedItem> items)
    {
        foreach (var item in items.Where(item => item.Profile.HasNumberedLabels && !item.Profile.HasFractions))
        {
            var labels = item.Written.Where(label => !WrittenAnswer.IsDontKnow(label))
                .Select(label => (label, WrittenAnswer.NumberIn(label) ?? Whole(label)));
            item.Coding = new Coding { Labels = labels.OrderBy(label => label.Item2).ToDictionary() };
        }

        var texts = items.FindAll(item => item.Coding is null && item.Profile.IsText);
        if (texts.Sum(item => item.Profile.Given) == 1 && items.Count > 1)
        {
            // One text among numbers is a bad row.
            return;
        }

        var areTicks = texts.SelectMany(item => item.Written).Select(WrittenAnswer.Fold).Distinct().Count() == 1
            && file.Options.Blank == BlankMeaning.Wrong
            && !texts.Exists(item => item.Profile.Scales().Count > 0);
        if (areTicks)
        {
            foreach (var item in texts)
            {
                item.Coding = new Coding { Labels = item.Written.ToDictionary(label => label, _ => 1) };
            }

            return;
        }

        if (texts.FindAll(item => item.Profile.Scales().Count == 0) is [_, ..] unordered)
        {
            throw Unordered(unordered);
        }

        foreach (var (members, labels) in Pooled(texts))
        {
            var scales = Variants(labels, members.Sum(item => item.Profile.Given));
            members.ForEach(item => item.Coding = Of(scales, item) ?? throw Mismatch(scales[0], item));
        }
    }

    private static int Whole(string number) => Cells.TryNumber(number, out var value) ? (int)value : 0;

    private static bool IsOfNumbers(LabelScale scale) => scale.Categories.All(label => Cells.IsNumber(label[0]));

    // Codes 1 to 5 are not meant for the items of 0 and 1 beside them.
    private static bool Applies(LabelScale scale, CodedItem item)
    {
        if (!IsOfNumbers(scale))
        {
            return item.Profile.Texts.Keys.Concat(item.Profile.Blanks.Keys).Any(scale.Has)
                && (item.Profile.Numbers.Count == 0 || item.Written.Count(scale.Has) > 1 || item.Profile.IsText);
        }

        var lowest = scale.Categories.Min(label => Whole(label[0]));
        var isBinary = item.Banked is { Categories: 2 } && item.Profile.Highest <= 1;
        return item.Written.Any(scale.Has)
            && !item.Profile.Numbers.ContainsKey(lowest - 1)
            && !(isBinary && scale.Categories.Length > 2);
    }

    private static List<string> LabelsOf(CodedItem item) => [.. item.Profile.Texts.Keys.Where(LabelScales.Knows)];

    // An item's own answers may fit several scales, where those of its fellows fit one.
    private static List<(List<CodedItem> Members, List<string> Labels)> Pooled(List<CodedItem> items)
    {
        static bool IsStandard(List<string> labels) => LabelScales.Having(labels).Any(scale => !scale.IsLadder);
        static bool CanJoin(List<string> pooled, List<string> own)
        {
            var both = pooled.Union(own).ToList();
            return LabelScales.Having(both).Any() && (IsStandard(both) || !IsStandard(pooled));
        }

        List<(List<CodedItem> Members, List<string> Labels)> pools = [];
        foreach (var item in items.OrderByDescending(item => item.Profile.Texts.Count))
        {
            var own = LabelsOf(item);
            var place = pools.FindIndex(pool => CanJoin(pool.Labels, own));
            if (place < 0)
            {
                pools.Add(([], []));
            }

            var (members, labels) = pools[place < 0 ? ^1 : place];
            members.Add(item);
            labels.AddRange(own.Except(labels).ToList());
            bool FitsScale(string blank) => !labels.Contains(blank) && LabelScales.Having([.. labels, blank]).Any();
            labels.AddRange(item.Profile.Blanks.Keys.Where(FitsScale));
        }

        return pools;
    }

    /// <summary>The scales that the labels may be of, likeliest first.</summary>
    private static List<LabelScale> Variants(List<string> labels, long answers)
    {
        List<LabelScale> variants = [];
        foreach (var scale in LabelScales.Having(labels).Select(scale => scale.IsLadder ? scale.Only(labels) : scale))
        {
            var middle = scale.Categories.Length / 2;
            var lacksMiddle = scale.Categories.Length % 2 == 1
                && labels.TrueForAll(label => scale.PlaceOf(label) != middle);
            var forced = new LabelScale(scale.Categories.Where((_, place) => place != middle));
            var hasBothSides = labels.Exists(label => scale.PlaceOf(label) < middle)
                && labels.Exists(label => scale.PlaceOf(label) > middle);
            LabelScale[] likeliestFirst = !lacksMiddle ? [scale]
                : hasBothSides && answers >= AnswersToMissACategory ? [forced, scale]
                : [scale, forced];
            variants.AddRange(likeliestFirst);
        }

        return [.. variants.Select(scale => scale.SpelledAs(labels)), variants[0].Only(labels).SpelledAs(labels)];
    }

    private static Coding? Of(List<LabelScale> scales, CodedItem item)
    {
        bool FitsBank(LabelScale scale) =>
            scale.Categories.Length == item.Banked?.Categories && !HasOwnCodes(item.Banked);
        var scale = scales.Find(FitsBank) ?? scales[0];
        if (CodesFor(scale, item.Banked) is not { } codes)
        {
            return null;
        }

        var labels = scale.Categories.Zip(codes)
            .SelectMany(category => category.First, (category, label) => (label, category.Second));
        return IsOfNumbers(scale) && labels.All(label => Whole(label.label) == label.Second) && item.Banked is null
            ? Coding.Plain
            : new Coding { Labels = labels.ToDictionary() };
    }

    // As 1, 2, 4, 5 where nobody chose 3.
    private static bool HasOwnCodes(Item banked) =>
        banked.HasStatedCodes && banked.Codes[0] > 0 && banked.Codes[^1] > banked.Categories;

    private static IEnumerable<int>? CodesFor(LabelScale scale, Item? banked)
    {
        var count = scale.Categories.Length;
        var numbers = scale.Categories.Select(label => Whole(label[0])).ToList();
        var first = count == 2 || scale.Has("Correct") ? 0
            : IsOfNumbers(scale) && numbers.SequenceEqual(Enumerable.Range(numbers[0], count)) ? numbers[0]
            : 1;
        var usual = Enumerable.Range(first, count);
        return banked is null ? usual
            : banked.Categories == count ? banked.Codes
            : banked.HasStatedCodes && banked.Codes[0] > 0 && !banked.Codes.Except(usual).Any() ? usual
            : IsOfNumbers(scale) && banked.Categories < count ? banked.Codes
            : null;
    }

    private Estimation.InvalidInputException Mismatch(LabelScale scale, CodedItem item) => file.Fault(
        $"the bank's {Wording.Quote(item.Id)} has {item.Banked!.Categories} categories, and its labels ({scale}) have "
        + $"{scale.Categories.Length}. List the bank's {item.Banked.Categories}, lowest first, with --categories.");

    private Estimation.InvalidInputException Unordered(List<CodedItem> items)
    {
        List<string> texts = [.. items[0].Profile.Texts.Keys.Order(StringComparer.Ordinal)];
        var areShared = items.Count > 1 && items.TrueForAll(item => item.Profile.Texts.Keys.Any(texts.Contains));
        var areLetters = texts.TrueForAll(text => text.Length == 1);
        const string Key = "--answer-key FILE, a table of item and key";
        const string AsScale = "If they are a scale, list them lowest first with --categories \"A,B,C\".";
        var areTicks = areShared && items.TrueForAll(item => item.Profile.Distinct == 1);
        var mayBeScale = areShared && !areLetters;
        var remedy = areTicks ? "If that mark is for right and a blank for wrong, give --blank wrong."
            : mayBeScale ? $"{AsScale} If one is right, give {Key}."
            : $"Give {Key}. If a row holds the key, give its id with --key-row.";
        return file.Fault(
            $"the answers to {CodedItem.List(items)} are texts such as {Wording.List(texts)}, "
            + $"with no key and no known order. {remedy}");
    }
}
