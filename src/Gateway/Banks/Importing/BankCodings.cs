using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.V1;

namespace Ogive.Gateway.Banks.Importing;

/// <summary>The codings that a bank keeps, as one caller may see them.</summary>
public sealed class BankCodings(IReadOnlyList<ItemCoding> listed)
{
    public IReadOnlyDictionary<string, Coding> ByItem { get; } =
        listed.ToDictionary(coding => coding.Item, coding => CodingJson.Read(coding.Coding));

    /// <summary>The items that have a key which the caller may not see.</summary>
    public IReadOnlySet<string> Withheld { get; } =
        listed.Where(coding => coding.KeyWithheld).Select(coding => coding.Item).ToHashSet();

    public static Dictionary<string, Coding> Of(ItemBank file) => file.Items.Where(item => item.Coding is not null)
        .ToDictionary(item => item.Id, item => CodingJson.Read(item.Coding!));

    /// <summary>Codings as the calls that store them take them.</summary>
    public static IEnumerable<ItemCoding[]> InBatches(IEnumerable<KeyValuePair<string, Coding>> codings) => codings
        .Select(coding => new ItemCoding { Item = coding.Key, Coding = CodingJson.Write(coding.Value) })
        .Chunk(CodingLimits.MaxInCall);

    /// <summary>The items that the bank codes otherwise. Further spellings of no answer are no difference.</summary>
    public List<string> Differing(IReadOnlyDictionary<string, Coding> codings) =>
    [
        .. from coding in codings
           where ByItem.TryGetValue(coding.Key, out var stored) && !Withheld.Contains(coding.Key)
               && !AreAlike(stored, coding.Value)
           select coding.Key,
    ];

    /// <summary>Says how the first of the <see cref="Differing"/> items differs.</summary>
    /// <param name="replaces">Whether they are to replace the bank's.</param>
    /// <param name="flag">What would have them do so.</param>
    public string Contrast(
        List<string> differing,
        IReadOnlyDictionary<string, Coding> codings,
        bool replaces,
        string flag = "--replace-codings") =>
        $"its coding of {ItemNames.Of(differing)} differs from the bank's: {ItemNames.Of([differing[0]])} has "
        + $"{InWords(codings[differing[0]])} here, and {InWords(ByItem[differing[0]])} there. "
        + (replaces
            ? "It replaces the bank's, and the responses that are stored keep their codes."
            : $"The bank keeps its own for later files. To replace it, give {flag}.");

    /// <summary>The items of a version, each with its coding if that says anything and is shown in full.</summary>
    public ItemBank AddTo(ItemBank version) => new(
        version.Items.Select(
            item => ByItem.GetValueOrDefault(item.Id) is { IsPlain: false } coding && !Withheld.Contains(item.Id)
                ? item with { Coding = CodingJson.Write(coding) }
                : item),
        version.Latent);

    private static string InWords(Coding coding) => coding.IsPlain ? "plain codes" : $"\"{coding}\"";

    private static bool AreAlike(Coding one, Coding other)
    {
        static Coding Bare(Coding coding) => coding with
        {
            Key = coding.Key?.ToUpperInvariant(),
            Labels = null,
            Missing = null,
            Blank = coding.Blank ?? (coding.Key is null ? BlankMeaning.Missing : BlankMeaning.Wrong),
        };

        static HashSet<(string, int)> Labels(Coding coding) =>
            [.. coding.Labels?.Select(label => (label.Key.ToUpperInvariant(), label.Value)) ?? []];

        return Bare(one) == Bare(other) && Labels(one).SetEquals(Labels(other));
    }
}
