using Ogive.Estimation.Ratings;
using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Counts a file's raters, products and repeats. Pairs are sorted on disk, so rows cost no memory.</summary>
internal sealed class RatingTally(IdTable raters, int runLength = ExternalSorter<long>.DefaultRunLength) : IDisposable
{
    /// <summary>People seldom change their minds, so beyond this share of repeats the ids are suspect.</summary>
    private const double SuspectShare = 0.1;
    private const int FewestSuspectRepeats = 3;
    private const int MaxPlaceholders = 20;

    // The rater's number in the high half, and the product's in the low.
    private readonly ExternalSorter<long> pairs = new(pair => pair, (_, _) => 0, runLength);
    private readonly HashSet<int> products = [];
    private readonly List<string> placeholders = [];
    private long rows;
    private long anonymous;
    private bool hasBareAnonymousRow;

    /// <summary>The first few ways in which the file writes an anonymous rater.</summary>
    public IReadOnlyList<string> Placeholders => placeholders;

    /// <summary>The ids that are anonymous in this file only.</summary>
    public GuestIds Guests { get; set; } = GuestIds.None;

    /// <param name="isBare">Whether the row has neither a time nor an event id.</param>
    public void Add(int rater, int product, bool isBare)
    {
        rows++;
        products.Add(product);
        if (AnonymousRater.IsPlaceholder(raters[rater]) || Guests.Include(raters[rater]))
        {
            anonymous++;
            hasBareAnonymousRow |= isBare;
            if (placeholders.Count < MaxPlaceholders && !placeholders.Contains(raters[rater]))
            {
                placeholders.Add(raters[rater]);
            }
        }
        else
        {
            pairs.Add(((long)rater << 32) + product);
        }
    }

    /// <summary>Ends the count, and warns of anonymous ratings and of a large share of repeats.</summary>
    public RatingCounts Settle(InputFile file)
    {
        var (named, replaced, mostRepeated) = (0L, 0L, (Rater: 0, Repeats: 0L));
        foreach (var each in RepeatsByRater())
        {
            named++;
            replaced += each.Repeats;
            mostRepeated = each.Repeats > mostRepeated.Repeats ? each : mostRepeated;
        }

        WarnOfAnonymous(file);
        if (replaced >= Math.Max(FewestSuspectRepeats, SuspectShare * rows))
        {
            file.Warn(
                $"{replaced:N0} of {rows:N0} ratings replace an earlier one by the same rater of the same product, "
                + $"and only the latest counts. The most repeated rater is {Wording.Quote(raters[mostRepeated.Rater])} "
                + $"({Wording.Count(mostRepeated.Repeats, "repeat")}). If that id stands for many people, empty its "
                + $"cells. If a wrong column was read, choose another with {ColumnRole.Rater.Flag} or "
                + $"{ColumnRole.Product.Flag}. Import the mended file into a new pool, or its rows will count twice.");
        }

        return new RatingCounts(named + anonymous, products.Count, replaced, anonymous);
    }

    public void Dispose() => pairs.Dispose();

    private IEnumerable<(int Rater, long Repeats)> RepeatsByRater()
    {
        var (previous, repeats) = (-1L, 0L);
        foreach (var pair in pairs.Sorted().Append(-1))
        {
            if (previous >= 0 && pair >> 32 != previous >> 32)
            {
                yield return ((int)(previous >> 32), repeats);
                repeats = 0;
            }

            repeats += pair == previous ? 1 : 0;
            previous = pair;
        }
    }

    private void WarnOfAnonymous(InputFile file)
    {
        if (placeholders is not [var first, ..])
        {
            return;
        }

        var example = first == "" ? "no rater" : $"a rater such as {Wording.Quote(first)}";
        file.Warn($"{Wording.Count(anonymous, "rating")} with {example} read as anonymous, each by a new stranger.");
        if (hasBareAnonymousRow)
        {
            file.Warn(
                "anonymous ratings without a time or an event id cannot be told from the same rows of another file, "
                + "which will pass for duplicates. If more files follow, add either column.");
        }
    }
}
