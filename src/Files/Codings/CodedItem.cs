using Ogive.Estimation.Items;
using Ogive.Files.Judging;

namespace Ogive.Files.Codings;

/// <summary>An item while its coding is worked out.</summary>
/// <param name="answers">What the file has.</param>
/// <param name="banked">The bank's item, if there is one.</param>
/// <param name="missingCodes">What means no answer.</param>
internal sealed class CodedItem(ItemAnswers answers, Item? banked, IEnumerable<string> missingCodes)
{
    public ItemAnswers Answers => answers;

    public string Id => answers.Id;

    public Item? Banked => banked;

    public Profile Profile { get; } = new(answers.Values, missingCodes);

    /// <summary>Null until some rule has settled it.</summary>
    public Coding? Coding { get; set; }

    public bool IsKeyed => Coding?.Key is not null || answers.KeyColumn != Tables.Columns.None;

    /// <summary>Whether its numbers are taken for its codes.</summary>
    public bool IsPlain => !IsKeyed && Coding is null or { Labels: null, Step: null };

    /// <summary>Its different answers as they are written, without the gaps.</summary>
    public IEnumerable<string> Written => Profile.Texts.Keys.Concat(Profile.Numbers.Keys.Order().Select(Spelled));

    public static string Spelled(double number) => number.ToString(System.Globalization.CultureInfo.InvariantCulture);

    public static string List(IEnumerable<CodedItem> items) => Wording.List([.. items.Select(item => item.Id)]);
}
