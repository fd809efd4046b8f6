using System.Text;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>A rating that a pool holds. Its time is in Unix milliseconds: its arrival, if it came with none.</summary>
public readonly record struct HeldRating(string Rater, string Product, double Rating, long Time);

/// <summary>
/// Works out whether a pool holds a file's ratings by other columns than those that would be chosen now, such as by
/// name where the file also has e-mail addresses. Event ids derive from those cells, so each rating would count twice.
/// </summary>
public sealed class RivalColumns : IDisposable
{
    private const int MaxProductsSeen = 100_000;

    private readonly Table table;
    private readonly RatingScale scale;
    private readonly ReviewColumns chosen;

    // In each list the chosen column, if there is one, comes first.
    private readonly List<ColumnProfile> raters;
    private readonly List<ColumnProfile> products;
    private readonly List<ColumnProfile> times;

    private RivalColumns(Table table, RatingScale scale, ReviewColumns chosen)
    {
        (this.table, this.scale, this.chosen) = (table, scale, chosen);
        var free = chosen.Table.All.Where(column => column.IsFree).ToList();
        var title = free.Exists(column => ColumnRole.Product.Rank(column.SimpleName) >= 0)
            ? null
            : free.Find(column => column.SimpleName == "title");
        raters = chosen.Table.NoRater
            ? []
            : Listed(chosen.Rater, ColumnRole.Rater, chosen.Rater.Column is null ? chosen.LoneSpare : null);
        products = Listed(chosen.Product, ColumnRole.Product, title);
        times = chosen.Time is { Because: not null, Column: { } time } && ColumnRole.Time.Rank(time.SimpleName) < 0
            ? Listed(chosen.Time, ColumnRole.Time, misread: null)
            : [];
    }

    private bool HasRivals =>
        raters.Exists(rater => rater != chosen.Rater.Column) || products.Count > 1 || times.Count > 0;

    /// <summary>Null for a file whose columns can be read in one way only.</summary>
    public static RivalColumns? Of(InputFile file, RatingScale scale)
    {
        var table = new Table(file, RatingColumns.Kind);
        RivalColumns? rivals = null;
        try
        {
            var chosen = RatingColumns.Choose(table, scale, file.Options.Product is not null);
            if (chosen is { Product.Column: not null })
            {
                rivals = new RivalColumns(table, scale, chosen) is { HasRivals: true } found ? found : null;
            }

            return rivals;
        }
        finally
        {
            if (rivals is null)
            {
                table.Dispose();
            }
        }
    }

    /// <summary>Ids to look up in the pool, from all over the file and each column that may name products.</summary>
    public IReadOnlyList<string> Products(int most)
    {
        var seen = products.ConvertAll(_ => new HashSet<string>());
        foreach (var (ids, id) in chosen.Table.Survey(products).SelectMany(row => seen.Zip(row)))
        {
            if (ids.Count < MaxProductsSeen && IsStorable(id))
            {
                ids.Add(id);
            }
        }

        var share = Math.Max(1, most / seen.Count);
        var spread = seen.SelectMany(ids => ids.Where((_, place) => place % ((ids.Count / share) + 1) == 0));
        return [.. spread.Distinct().Take(most)];
    }

    /// <summary>The columns to keep to, with a warning. Null if the pool's ratings agree with the chosen.</summary>
    public HeldColumns? Match(IReadOnlyCollection<HeldRating> held)
    {
        var (rater, product, time) = (IndexOf(chosen.Rater), IndexOf(chosen.Product), IndexOf(chosen.Time));
        if (Votes(held).ToList() is [_, ..] votes)
        {
            rater = Winner(votes.Select(vote => vote.Rater), rater);
            product = Winner(votes.Select(vote => vote.Product), product);
            time = Winner(votes.Select(vote => vote.Time).OfType<int>(), time);
        }
        else if (held.Count > 0)
        {
            // A file of new ratings must still name the old raters and products alike.
            rater = ColumnOf([.. held.Select(rating => rating.Rater)], chosen.Rater);
            product = ColumnOf([.. held.Select(rating => rating.Product)], chosen.Product);
        }

        bool[] changed =
        [
            Tell(ColumnRole.Product, chosen.Product, product),
            Tell(ColumnRole.Rater, chosen.Rater, rater),
            Tell(ColumnRole.Time, chosen.Time, time),
        ];
        return changed.Contains(true) ? new HeldColumns(rater, product, time) : null;
    }

    public void Dispose() => table.Dispose();

    private static int IndexOf(ColumnChoice choice) => choice.Column?.Index ?? Columns.None;

    private static bool IsStorable(string id) =>
        id != "" && !id.Contains('\0') && Encoding.UTF8.GetByteCount(id) <= FileLimits.MaxIdBytes;

    private static int Winner(IEnumerable<int> votes, int present) => votes
        .CountBy(column => column)
        .OrderByDescending(tally => tally.Value)
        .ThenBy(tally => tally.Key != present)
        .Select(tally => tally.Key)
        .FirstOrDefault(present);

    /// <param name="misread">A column that cannot serve, but that releases up to 0.2.0 took for the role.</param>
    private List<ColumnProfile> Listed(ColumnChoice choice, ColumnRole role, ColumnProfile? misread)
    {
        var isGiven = table.Columns[role] != Columns.None;
        ColumnProfile?[] columns = isGiven ? [choice.Column] : [choice.Column, .. choice.PassedOver, misread];
        return [.. columns.OfType<ColumnProfile>().Distinct()];
    }

    private int ColumnOf(HashSet<string> ids, ColumnChoice choice)
    {
        if (choice is not { Column: { } column, PassedOver: [_, ..] })
        {
            return IndexOf(choice);
        }

        // Numbers may meet by chance.
        List<ColumnProfile> columns =
            [column, .. choice.PassedOver.Where(other => !other.HoldsNumbers || ids.All(Cells.IsNumber))];
        var met = chosen.Table.Survey(columns)
            .SelectMany(row => columns.Where((_, place) => ids.Contains(row[place])))
            .ToHashSet();
        return (columns.Find(met.Contains) ?? column).Index;
    }

    private IEnumerable<(int Rater, int Product, int? Time)> Votes(IReadOnlyCollection<HeldRating> ratings)
    {
        var held = ratings.ToLookup(rating => (rating.Rater, rating.Product, rating.Rating), rating => rating.Time);
        List<ColumnProfile> read = [chosen.Rating.Column!, .. raters, .. products, .. times];
        var readings = raters.SelectMany(_ => products, (rater, product) => (rater, product)).ToList();
        foreach (var row in held.Count == 0 ? [] : chosen.Table.Survey(read))
        {
            string Cell(ColumnProfile column) => row[read.IndexOf(column)];
            var rating = RatingChooser.Value(row[0], scale) ?? double.NaN;
            foreach (var (rater, product) in readings)
            {
                if (held[(Cell(rater), Cell(product), rating)].ToList() is [_, ..] stored)
                {
                    yield return (rater.Index, product.Index, TimeVote(stored, Cell));
                }
            }
        }
    }

    // A rating that came without its time is dated by its arrival, which is no earlier than the day it was given.
    private int? TimeVote(List<long> stored, Func<ColumnProfile, string> cell)
    {
        if (times.Find(time => LikelyTime.Readings(cell(time)).Any(stored.Contains)) is { } same)
        {
            return same.Index;
        }

        var given = times.Take(1).SelectMany(time => LikelyTime.Readings(cell(time)));
        return given.Any(time => stored.Max() > time - TimeSpan.MillisecondsPerDay) ? Columns.None : null;
    }

    /// <summary>Whether the pool's column for a role is not the chosen one.</summary>
    private bool Tell(ColumnRole role, ColumnChoice choice, int index)
    {
        if (index == IndexOf(choice))
        {
            return false;
        }

        var held = chosen.Table.All.ElementAtOrDefault(index);
        if (held is not null && !choice.PassedOver.Contains(held))
        {
            throw table.File.Fault(
                $"the pool holds ratings of this file with {held.Quoted} as the {role.Noun}, which is a misreading, "
                + "and read rightly they would count twice. Import the file into a new pool with --pool NAME. "
                + $"To go on as before, give {role.Flag} {held.Argument}.");
        }

        var how = held is null ? "without their times" : $"with {held.Quoted} as the {role.Noun}";
        table.File.Warn(
            $"the pool holds ratings {how}, so the file was read the same way, and none counts twice. "
            + $"A new pool would take the {role.Noun} from {choice.Column?.Quoted}.");
        return true;
    }
}
