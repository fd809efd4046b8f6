using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>The sound rows of a response file, wide or long, each as one person's answers. With a bank, only answers to its items.</summary>
internal sealed class ResponseTable : IDisposable
{
    private readonly ResponseItems items;
    private readonly int[] wideColumns;
    private readonly int persons;
    private readonly int ids;
    private readonly int responses;
    private readonly bool describesPersons;
    private readonly bool idsEndInDigits;
    private readonly Namesakes? namesakes;
    private string? composedPerson;

    /// <param name="file">The file.</param>
    /// <param name="bank">The only items to read.</param>
    /// <param name="pass">How to go about it.</param>
    /// <param name="held">Items whose codes are known, though the file may have others too.</param>
    public ResponseTable(InputFile file, ItemBank? bank, ResponsePass pass, ItemBank? held = null)
    {
        Table = new Table(file, ResponseColumns.Kind);
        try
        {
            Plan = ResponseColumns.Plan(Table, new BankItems(bank), pass);
            items = new ResponseItems(Table, Plan, bank, held);
        }
        catch
        {
            Table.Dispose();
            throw;
        }

        var columns = Table.Columns;
        persons = columns[ColumnRole.Person];
        ids = columns[ColumnRole.Item];
        responses = columns[ColumnRole.Response];
        describesPersons = columns[ColumnRole.Group] != Columns.None || columns[ColumnRole.Count] != Columns.None;
        idsEndInDigits = persons != Columns.None && columns.Sample(persons).All(id => id is [.., >= '0' and <= '9']);
        wideColumns = Plan.IsWide ? [.. Plan.Items.Select(item => item.Column)] : [];
        namesakes = Plan.Person.MayBeShared ? new Namesakes(Table) : null;
        Surprised = !Plan.IsWhole && (Plan.NeedsWholeFile || !items.AreLiteral);
    }

    public Table Table { get; }

    public ResponsePlan Plan { get; }

    public bool IsWide => Plan.IsWide;

    /// <summary>Whether the file proved other than its first rows suggested, so that this pass is of no use.</summary>
    public bool Surprised { get; private set; }

    /// <summary>The ids of the items met so far, which <see cref="Answers"/> index. Null for one that the bank lacks.</summary>
    public List<string?> ItemIds => items.Ids;

    public List<(int Item, int Code)> Answers { get; } = [];

    /// <summary>Empty where the file has no ids.</summary>
    public ReadOnlySpan<char> Person => composedPerson ?? Table[persons];

    public string? Group { get; private set; }

    public double Count { get; private set; }

    public bool Read()
    {
        var isGuess = !Plan.IsWhole;
        while (Table.Read())
        {
            if (ReasonToLeaveOut() is { } reason)
            {
                Table.LeaveOutRow(reason);
                continue;
            }

            Answers.Clear();
            ReadPerson();
            for (var place = 0; place < wideColumns.Length; place++)
            {
                AddAnswer(place, wideColumns[place]);
            }

            if (!IsWide && Table.Id(ids, ColumnRole.Item) is var item && Table.IsSound)
            {
                AddAnswer(items.IndexOf(item), responses);
            }

            (Group, Count) = describesPersons ? (Table.Group(), Table.PersonCount()) : (null, 1);
            if (isGuess && (Surprised |= Table.File.BadRowCount > 0 || HasLabel()))
            {
                return false;
            }

            if (Table.IsSound)
            {
                return true;
            }
        }

        Surprised |= isGuess && (Table.File.BadRowCount > 0 || items.MetStrangeCode);
        return false;
    }

    /// <summary>Ends the pass, given how many answers and persons it found.</summary>
    public void Settle(long answers, double personCount)
    {
        items.RequireSomeInBank();
        Table.Settle(answers, "responses");
        items.Warn();
        var ofPersons = Wording.Count((long)personCount, "person");
        var toItems = Wording.Count(ItemIds.Count(id => id is not null), "item");
        Table.File.Tell($"{Wording.Count(answers, "response")} of {ofPersons} to {toItems}");
    }

    public void Dispose() => Table.Dispose();

    private string? ReasonToLeaveOut() =>
        Plan.Margins?.ReasonFor(Table.Line)
        ?? Plan.Filter?.ReasonFor(Table[Plan.Filter.Column])
        ?? (Plan.KeyRows?.Contains(Table[persons].ToString()) == true ? "the key" : null)
        ?? (Plan.TotalItems?.Contains(Table[ids].ToString()) == true ? "a person's total" : null);

    private bool HasLabel() => IsWide
        ? RowLabels.Of(Table[0]) is not null
            || (persons > 0 && RowLabels.Of(Table[persons]) is not null)
            || (idsEndInDigits && Table[persons] is not [.., >= '0' and <= '9'])
        : RowLabels.IsSurelyKey(Table[persons]);

    private void ReadPerson()
    {
        if (persons == Columns.None)
        {
            return;
        }

        var person = Table.Id(persons, ColumnRole.Person);
        if (namesakes is not null || Plan.Person.SecondPart != Columns.None)
        {
            var name = person.ToString();
            var rest = Table[Plan.Person.SecondPart];
            var whole = rest.IsEmpty ? name : $"{name} {rest}";
            composedPerson = namesakes?.IdOf(whole) ?? whole;
        }
    }

    private void AddAnswer(int item, int column)
    {
        if (items.Readers[item]?.Read(column) is { } code)
        {
            Answers.Add((item, code));
        }
    }
}
