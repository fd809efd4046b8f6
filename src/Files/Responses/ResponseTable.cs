using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>The sound rows of a response file, wide or long, each as one person's answers. With a bank, only answers to its items.</summary>
internal sealed class ResponseTable : IDisposable
{
    private readonly ItemBank? bank;
    private readonly ILookup<string, Item>? bankByLooseId;
    private readonly int[]? wideColumns;
    private readonly int[] wideItems;
    private readonly int persons;
    private readonly int items;
    private readonly int responses;
    private readonly bool describesPersons;
    private readonly IdTable names = new();
    private readonly List<Item?> banked = [];

    public ResponseTable(InputFile file, ItemBank? bank)
    {
        this.bank = bank;
        bankByLooseId = bank?.Items.ToLookup(item => Loosely(item.Id));
        Table = new Table(file, ResponseColumns.Kind);
        wideColumns = ResponseColumns.Map(Table, bank);
        var columns = Table.Columns;
        (persons, items, responses) = (columns[ColumnRole.Person], columns[ColumnRole.Item], columns[ColumnRole.Response]);
        describesPersons = columns[ColumnRole.Group] != Columns.None || columns[ColumnRole.Count] != Columns.None;
        wideItems = [.. wideColumns?.Select(column => ItemNamed(columns.Names[column])) ?? []];
    }

    public Table Table { get; }

    public bool IsWide => wideColumns is not null;

    /// <summary>The ids of the items met so far, which <see cref="Answers"/> index. Null for one that the bank lacks.</summary>
    public List<string?> ItemIds { get; } = [];

    public List<(int Item, int Code)> Answers { get; } = [];

    /// <summary>Empty where the file has no ids.</summary>
    public ReadOnlySpan<char> Person => Table[persons];

    public string? Group { get; private set; }

    public double Count { get; private set; }

    public bool Read()
    {
        while (Table.Read())
        {
            Answers.Clear();
            var person = persons == Columns.None ? "" : Table.Id(persons, ColumnRole.Person);
            if (wideColumns is not null)
            {
                WideColumns.CheckNotSummary(Table, person, ColumnRole.Person);
                for (var place = 0; place < wideColumns.Length; place++)
                {
                    AddAnswer(wideItems[place], wideColumns[place]);
                }
            }
            else if (Table.Id(items, ColumnRole.Item) is var item && Table.IsSound)
            {
                AddAnswer(ItemNamed(item), responses);
            }

            (Group, Count) = describesPersons ? (Table.Group(), Table.PersonCount()) : (null, 1);
            if (Table.IsSound)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Ends the pass, given how many answers it found.</summary>
    public void Settle(long answers)
    {
        List<string> unknown = [.. Enumerable.Range(0, ItemIds.Count).Where(item => ItemIds[item] is null).Select(item => names[item])];
        if (unknown.Count > 0 && unknown.Count == ItemIds.Count)
        {
            throw Table.File.Fault(
                $"none of its items ({Wording.List(unknown)}) is in the bank, which has {Wording.List([.. bank!.Items.Select(item => item.Id)])}. "
                + "Check that the two files belong together.");
        }

        Table.Settle(answers, "responses");
        names.WarnOfLookalikes(Table.File, "item");
        if (unknown.Count > 0)
        {
            Table.File.Warn($"left out as not in the bank: {Wording.List(unknown)}.");
        }
    }

    public void Dispose() => Table.Dispose();

    // R turns "Item 1" into "Item.1", and spreadsheets' users change the case of headers.
    private static string Loosely(string id) => string.Concat(id.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private int ItemNamed(ReadOnlySpan<char> name)
    {
        var index = names.Add(name);
        if (index == banked.Count)
        {
            Table.File.RequireRoom(events: 0, names.Count);
            var item = bank?.Find(names[index]);
            if (item is null && IsWide && bankByLooseId?[Loosely(names[index])].ToList() is [var alike]
                && !Table.Columns.Names.Contains(alike.Id) && !ItemIds.Contains(alike.Id))
            {
                item = alike;
                Table.File.Warn("some columns were matched with the bank's items in spite of their case or punctuation.");
            }

            banked.Add(item);
            ItemIds.Add(bank is null ? names[index] : item?.Id);
        }

        return index;
    }

    private void AddAnswer(int item, int column)
    {
        if (ItemIds[item] is not { } id || Table.Number(column, "response") is not { } number)
        {
            return;
        }

        var code = (int)number;
        if (code != number || code is < Response.MinCode or > Response.MaxCode || banked[item]?.CategoryOf(code) < 0)
        {
            RejectCode(number, id, banked[item]);
        }

        Answers.Add((item, code));
    }

    private void RejectCode(double code, string id, Item? known) => Table.Reject(
        known is null
            ? $"the response {code} to {Wording.Quote(id)} is not a whole number from {Response.MinCode} to {Response.MaxCode}. "
                + "Correct it. If the column is no item, give --ignore-columns."
            : $"the response {code} is not one of the bank's codes for {Wording.Quote(id)} ({string.Join(", ", known.Codes)}). "
                + $"Recode it, or give --missing {code} if it means no answer.");
}
