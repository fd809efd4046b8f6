using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>The items of a response table in the order met, each with its id in the bank and its reader.</summary>
internal sealed class ResponseItems
{
    private readonly Table table;
    private readonly ItemBank? bank;
    private readonly IdTable names = new();
    private readonly Dictionary<string, CodedItem> coded;
    private readonly Coding unmet;
    private readonly (double Low, double High) usual;

    public ResponseItems(Table table, ResponsePlan plan, ItemBank? bank, ItemBank? held)
    {
        (this.table, this.bank) = (table, bank);
        var ids = plan.Items.ConvertAll(item => item.Id);
        var matched = plan.IsWide ? Matched(ids) : ids.ConvertAll(id => bank is null ? id : bank.Find(id)?.Id);
        var read = plan.Items.Zip(matched).Where(item => item.Second is not null).ToList();
        var rules = new CodingRules(table.File, new BankItems(bank ?? held));
        var items = rules.Settle(read.Select(item => item.First), plan.IsWide);
        coded = items.ToDictionary(item => item.Id);
        var options = table.File.Options;
        AreLiteral = items.TrueForAll(item => ItemReader.IsLiteral(item, options))
            && (plan.IsWide || AreUnmetItemsLiteral(options, bank ?? held));
        unmet = new Coding { Missing = CodingRules.MissingCodesOf(options) is [_, ..] missing ? missing : null };
        var codes = items.SelectMany(item => item.Profile.Numbers.Keys).DefaultIfEmpty().ToList();
        usual = (codes.Min(), codes.Max());
        items.ForEach(item => table.Columns.Codings[item.Id] = item.Coding!);
        foreach (var (item, id) in plan.IsWide ? plan.Items.Zip(matched) : [])
        {
            names.Add(item.Id);
            Add(item.Id, id);
            table.Columns.LeaveOut(id is null ? item.Column : Columns.None, "not in the bank");
        }
    }

    /// <summary>Null for an item that the bank lacks.</summary>
    public List<string?> Ids { get; } = [];

    public List<ItemReader?> Readers { get; } = [];

    /// <summary>Whether every cell is its own code, for the items that the survey did not meet too.</summary>
    public bool AreLiteral { get; }

    public bool MetStrangeCode => Readers.Exists(reader => reader is { MetStrangeCode: true });

    private List<string> Unknown =>
        [.. Enumerable.Range(0, Ids.Count).Where(item => Ids[item] is null).Select(item => names[item])];

    /// <summary>The index of a long table's item.</summary>
    public int IndexOf(ReadOnlySpan<char> name)
    {
        var index = names.Add(name);
        if (index == Ids.Count)
        {
            table.File.RequireRoom(events: 0, names.Count);
            Add(names[index], bank is null ? names[index] : bank.Find(names[index])?.Id);
            if (Ids[index] is not null && Ids.Count <= ItemBank.MaxItems)
            {
                table.Columns.Codings.TryAdd(names[index], unmet);
            }
        }

        return index;
    }

    public void RequireSomeInBank()
    {
        if (Ids.Count > 0 && Ids.TrueForAll(id => id is null))
        {
            var banked = Wording.List([.. bank!.Items.Select(item => item.Id)]);
            throw table.File.Fault(
                $"none of its items ({Wording.List(Unknown)}) is in the bank, which has {banked}. "
                + "Check that the two files belong together.");
        }
    }

    public void Warn()
    {
        names.WarnOfLookalikes(table.File, "item");
        if (Unknown is [_, ..] unknown)
        {
            table.File.Warn($"left out as not in the bank: {Wording.List(unknown)}.");
        }
    }

    private static bool AreUnmetItemsLiteral(ReadOptions options, ItemBank? bank) =>
        options is { AnswerKey: null, Categories: [], Reverse: null, Blank: null, EarlierCodings: null }
        && options.Reading?.Codings?.Values.All(coding => coding.IsPlain) != false
        && bank?.Items.All(item => item.Coding is null) != false;

    private void Add(string name, string? id)
    {
        Ids.Add(id);
        var surveyed = coded.GetValueOrDefault(name);
        Readers.Add(id is null ? null : new ItemReader(table, id, bank?.Find(id), surveyed, usual));
    }

    private List<string?> Matched(List<string> ids)
    {
        var loosely = new BankItems(bank);
        var taken = ids.ToHashSet();
        return ids.ConvertAll(id =>
        {
            if (bank is null || bank.Find(id) is not null)
            {
                return id;
            }

            if (loosely.Find(id) is not { } alike || !taken.Add(alike.Id))
            {
                return null;
            }

            table.File.Warn("some columns were matched with the bank's items in spite of their case or punctuation.");
            return alike.Id;
        });
    }
}
