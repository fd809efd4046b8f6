using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.V1;

namespace Ogive.Gateway.Banks.Importing;

/// <summary>What a bank holds that bears on how a file of responses is read into it.</summary>
public sealed class TargetBank
{
    private readonly IBankSource? source;

    private TargetBank(IBankSource? source) => this.source = source;

    /// <summary>A bank that does not exist yet.</summary>
    public static TargetBank New { get; } = new(source: null);

    public BankCodings Codings { get; private init; } = new([]);

    /// <summary>The items of the published version.</summary>
    public ItemBank? Calibrated { get; private init; }

    /// <summary>The uncalibrated items whose responses came without a coding, and so as plain codes.</summary>
    public IReadOnlySet<string> Uncoded { get; private init; } = new HashSet<string>();

    /// <summary>The codings to read by. Null for none, which lets a plain file be read in one pass.</summary>
    public IReadOnlyDictionary<string, Coding>? Earlier => Codings.ByItem.Count + Uncoded.Count == 0
        ? null
        : Codings.ByItem.Concat(Uncoded.Select(item => KeyValuePair.Create(item, Coding.Plain))).ToDictionary();

    public static async Task<TargetBank> LoadAsync(IBankSource source)
    {
        if (await source.FindAsync() is not { } bank)
        {
            return New;
        }

        var codings = new BankCodings(await source.ListCodingsAsync());
        var answered = (await source.ListItemsAsync()).FindAll(item => item.ResponseCount > 0);
        var inUse = answered.Select(item => item.Id).Concat(codings.ByItem.Keys).ToHashSet();
        var version = bank.PublishedVersion == 0 ? null : await source.GetVersionAsync(bank.PublishedVersion);
        var uncoded = answered.Where(item => !item.Calibrated && !codings.ByItem.ContainsKey(item.Id));
        return new TargetBank(source)
        {
            Codings = codings,
            Calibrated = version is null ? null : new ItemBank(version.Items.Select(item => AsHeld(item, inUse))),
            Uncoded = uncoded.Select(item => item.Id).ToHashSet(),
        };
    }

    public static string KeyIsWithheld(IReadOnlyCollection<string> items) =>
        $"the bank has a key for {ItemNames.Of(items)}, which only an admin may use.";

    public async Task<int> CountHeldAsync(IEnumerable<string> examinees) =>
        source is null ? 0 : (await Task.WhenAll(examinees.Select(source.HoldsAsync))).Count(isHeld => isHeld);

    // A version has the codes 0, 1, 2... where its file named none. Until the item is in use, they are a guess.
    private static Item AsHeld(ItemParameters item, HashSet<string> inUse)
    {
        if (!inUse.Contains(item.Id) && item.Codes.SequenceEqual(Enumerable.Range(0, item.Codes.Count)))
        {
            item = item.Clone();
            item.Codes.Clear();
        }

        return item.ToItem(scalingConstant: null);
    }
}
