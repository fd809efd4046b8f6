using Ogive.Estimation.Items;

namespace Ogive.Files.Responses;

/// <summary>Finds a bank's item, if there is a bank, by the name that a file gives it.</summary>
internal sealed class BankItems(ItemBank? bank)
{
    private readonly ILookup<string, Item>? byLooseId = bank?.Items.ToLookup(item => Loosely(item.Id));

    public ItemBank? Bank => bank;

    /// <summary>An entry by an item's id, exact or else in spite of case and punctuation.</summary>
    public static T? Lookup<T>(IReadOnlyDictionary<string, T>? entries, string id)
        where T : class =>
        entries is null ? null
        : entries.TryGetValue(id, out var exact) ? exact
        : entries.Where(entry => Loosely(entry.Key) == Loosely(id)).ToList() is [var only] ? only.Value
        : null;

    /// <summary>The item of this id, or else the only one that is the same but for case and punctuation.</summary>
    public Item? Find(string id) => bank?.Find(id) ?? (byLooseId?[Loosely(id)].ToList() is [var alike] ? alike : null);

    public bool HasAny(IEnumerable<string> ids) => ids.Any(id => Find(id) is not null);

    // R turns "Item 1" into "Item.1", and spreadsheets' users change the case of headers.
    private static string Loosely(string id) => string.Concat(id.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
