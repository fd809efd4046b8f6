namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>Items to select from, laid out for each kind of search.</summary>
internal sealed class ItemPool
{
    private InformationTable? information;

    private ItemPool(IEnumerable<IEnumerable<TestItem>> strata)
    {
        Strata = [.. strata.Select(items => new Ladder(items))];
        Items = [.. Strata.SelectMany(ladder => ladder.Items).OrderBy(item => item.Index)];
    }

    /// <summary>In the bank's order.</summary>
    public TestItem[] Items { get; }

    /// <summary>Lowest slopes first.</summary>
    public Ladder[] Strata { get; }

    public InformationTable Information => information ??= new InformationTable(Items);

    /// <summary>
    /// Splits items into equal strata by slope. Equal slopes, as in a Rasch bank, are dealt out so that each stratum spans the
    /// difficulties.
    /// </summary>
    public static ItemPool Stratified(TestItem[] items, int strata)
    {
        var bySlope = items
            .OrderBy(item => item.Difficulty)
            .Select((item, rank) => (Item: item, Hand: rank % strata))
            .OrderBy(dealt => Math.Abs(dealt.Item.Parameters!.Slope))
            .ThenBy(dealt => dealt.Hand)
            .Select(dealt => dealt.Item)
            .ToArray();
        return new ItemPool(
            Enumerable.Range(0, strata).Select(stratum => bySlope[(items.Length * stratum / strata)..(items.Length * (stratum + 1) / strata)]));
    }

    /// <summary>The items of one content group, each in the stratum it has here.</summary>
    public ItemPool OfGroup(string group) => new(Strata.Select(ladder => ladder.Items.Where(item => item.Parameters!.Group == group)));
}
