using Ogive.Estimation.Adaptive.Selection;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Adaptive;

/// <summary>A design laid over a bank. It is immutable: make it once, and start sessions from it on any thread.</summary>
public sealed class AdaptiveTest
{
    private const int DefaultStrata = 5;
    private const int DefaultStagedLength = 30;
    private const int DefaultPretestCount = 5;

    /// <summary>In standard deviations of ability, either side of the mean.</summary>
    private const double DefaultReach = 4;

    private readonly Dictionary<string, TestItem> itemsById;

    /// <exception cref="InvalidInputException">The design makes no sense, or the bank cannot serve it.</exception>
    public AdaptiveTest(ItemBank bank, TestDesign design)
    {
        bank.RequireOneDimension("An adaptive test");
        DesignChecks.Check(design);
        (Bank, Design) = (bank, design);
        Population = bank.Latent.Marginal();
        var reach = DefaultReach * Math.Max(1, Population.StandardDeviation);
        var range = design.Range ?? (Population.Mean - reach, Population.Mean + reach);
        Scorer = new Scorer(bank, new ScoringOptions { Range = range, Prior = design.Prior, Convention = ScoringConvention.Expected });

        Items = ListItems(bank, design.PretestItems);
        itemsById = Items.ToDictionary(item => item.Id, StringComparer.Ordinal);
        PretestItems = [.. design.PretestItems.Select(item => itemsById[item.Id])];
        PretestCount = design.PretestCount ?? Math.Min(PretestItems.Length, DefaultPretestCount);

        var selectable = Items.Where(IsSelectable).ToArray();
        ContentShares.RequireItems(design.ContentShares, selectable, bank);
        Length = design.Stop.MaxLength
            ?? (design.HasStrata ? Math.Min(selectable.Length, Math.Max(DefaultStagedLength, design.Stop.MinLength)) : StopRules.LengthLimit);
        var strata = design.HasStrata ? design.Strata ?? Math.Min(DefaultStrata, Math.Min(Length, selectable.Length)) : 1;
        DesignChecks.CheckFit(design, selectable.Length, Length, strata);

        Stages = new Stages(Length, strata, design.StaircaseSteps);
        Pool = ItemPool.Stratified(selectable, strata);
        Shares = design.ContentShares.Count > 0 ? new ContentShares(design.ContentShares, Pool) : null;
        Stopping = new Stopping(design.Stop, Length);
    }

    public ItemBank Bank { get; }

    public TestDesign Design { get; }

    /// <summary>The most questions a session can ask, pretest items included and replaced skips left out.</summary>
    public int MaxQuestions => Math.Min(Length, Pool.Items.Length) + PretestCount;

    internal Gaussian Population { get; }

    internal Scorer Scorer { get; }

    /// <summary>Every item that can be answered, at its <see cref="TestItem.Index"/>.</summary>
    internal TestItem[] Items { get; }

    internal TestItem[] PretestItems { get; }

    internal int PretestCount { get; }

    internal int Length { get; }

    internal Stages Stages { get; }

    /// <summary>The items that selection draws on.</summary>
    internal ItemPool Pool { get; }

    internal ContentShares? Shares { get; }

    internal Stopping Stopping { get; }

    /// <summary>Starts a session. The seed settles every random choice, so the same seed and answers resume it exactly.</summary>
    public TestSession Start(long seed = 0) => new(this, seed);

    /// <exception cref="InvalidInputException">Neither the bank nor the pretest items have this id.</exception>
    public TestItem ItemOf(string id) => itemsById.GetValueOrDefault(id)
        ?? throw new InvalidInputException(
            $"Item '{id}' is not in the bank. Ids must match exactly, capitals included, as in '{Items[0].Id}'."
            + Suggestion.Hint(id, itemsById.Keys));

    private static TestItem[] ListItems(ItemBank bank, IReadOnlyList<PretestItem> pretests)
    {
        List<TestItem> items = [.. bank.Items.Select((item, index) => new TestItem(index, item))];
        foreach (var pretest in pretests)
        {
            if (bank.IndexOf(pretest.Id) is >= 0 and var index)
            {
                items[index] = new TestItem(index, pretest, bank[index]);
            }
            else
            {
                items.Add(new TestItem(items.Count, pretest, known: null));
            }
        }

        return [.. items];
    }

    private bool IsSelectable(TestItem item) =>
        item.Parameters is { Slope: not 0 } parameters
        && (parameters.Slope > 0 || Design.Selection is not (ItemSelection.UpDown or ItemSelection.Staircase))
        && (Design.ContentShares.Count == 0 || (parameters.Group is { } group && Design.ContentShares.ContainsKey(group)));
}
