using Ogive.Estimation.Ratings;
using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>
/// One rating of a file. Its time is in Unix milliseconds. Its event id is derived if the file gave none.
/// Its rater is as written, and so may be empty or another of <see cref="AnonymousRater"/>'s placeholders.
/// An id that the file gives to all its guests is made empty.
/// </summary>
public readonly record struct RatingRow(int Line, string Rater, string Product, double Rating, long? Time, string EventId);

/// <summary>A ratings file, checked to its end. Its memory follows its raters and products, not its rows.</summary>
public sealed class RatingFile : IDisposable
{
    private readonly EventSpool events = new(inTimeOrder: true);
    private readonly RatingScale scale;
    private readonly ScaleCheck levels;
    private GuestIds guests = GuestIds.None;

    private RatingFile(RatingScale scale, Columns columns) =>
        (this.scale, levels, Columns) = (scale, new ScaleCheck(scale), columns);

    public long Count => events.Count;

    public RatingCounts Counts { get; private set; } = new(0, 0, 0, 0);

    /// <summary>The first few ways in which the file writes an anonymous rater.</summary>
    public IReadOnlyList<string> Placeholders { get; private set; } = [];

    /// <summary>Whether any rating has a time.</summary>
    public bool HasTimes => events.HasTimes;

    /// <summary>The titles in the file's title column, by product.</summary>
    public IReadOnlyDictionary<string, string> Titles { get; private set; } = new Dictionary<string, string>();

    /// <summary>The rows that were sound but no ratings, such as spam, by reason.</summary>
    public IReadOnlyList<RowsLeftOut> LeftOut { get; private set; } = [];

    /// <summary>Each column's role, and the evidence for it.</summary>
    internal Columns Columns { get; }

    /// <summary>Chooses a file's columns, and checks its rows.</summary>
    /// <param name="file">The file.</param>
    /// <param name="scale">The pool's scale.</param>
    /// <param name="held">The columns to keep to, as <see cref="RivalColumns"/> found them.</param>
    public static RatingFile Read(InputFile file, RatingScale scale, HeldColumns? held = null)
    {
        var defaultProduct = file.Options.Product;
        using var table = new Table(file, RatingColumns.Kind);
        var ratings = new RatingFile(scale, table.Columns);
        try
        {
            using var tally = new RatingTally(ratings.events.Subjects);
            var chosen = RatingColumns.Choose(table, scale, defaultProduct is not null);
            if (chosen is null && (table.Columns.HasHeader || RatingColumns.IsSaidToBeWide(file.Options)))
            {
                ratings.ReadWide(table, tally);
            }
            else
            {
                ratings.ReadLong(table, held is null ? chosen : chosen?.KeptTo(held), defaultProduct, tally);
            }

            ratings.levels.Settle(table, ratings.Count);
            ratings.LeftOut = table.LeftOut.All;
            (ratings.Counts, ratings.Placeholders) = (tally.Settle(file), tally.Placeholders);
            ratings.events.Subjects.WarnOfLookalikes(file, "rater", id => AnonymousRater.IsPlaceholder(id));
            ratings.events.Targets.WarnOfLookalikes(file, "product");
            var (raters, products) = (ratings.Counts.Raters, ratings.Counts.Products);
            file.Tell(
                $"{Wording.Count(ratings.Count, "rating")} of {Wording.Count(products, "product")} "
                + $"by {Wording.Count(raters, "rater")}");
            return ratings;
        }
        catch
        {
            ratings.Dispose();
            throw;
        }
    }

    /// <summary>The ratings in time order. Ties and untimed rows keep the order of the file.</summary>
    public IEnumerable<RatingRow> Rows() => events.Events().Select(row => new RatingRow(
        row.Line, guests.Include(row.Subject) ? "" : row.Subject, row.Target, row.Value, row.Time, row.EventId));

    public void Dispose() => events.Dispose();

    /// <param name="chosen">Null for a table without a header.</param>
    private void ReadLong(Table table, ReviewColumns? chosen, string? defaultProduct, RatingTally tally)
    {
        ReviewFilter? filter = null;
        if (chosen is null)
        {
            ColumnOrder.Map(table, defaultProduct is not null);
        }
        else
        {
            chosen.Assign();
            filter = new ReviewFilter(chosen.Table, scale, defaultProduct is not null);
            if (chosen.Rater.Column is { } raters)
            {
                tally.Guests = guests = GuestIds.Of(chosen.Table, raters, chosen.Product.Column);
            }
        }

        var (titles, times) = (new TitleColumn(table), new TimeColumn(table));
        chosen?.LeaveOutTheRest();
        var columns = table.Columns;
        var (products, ratings) = (columns[ColumnRole.Product], columns[ColumnRole.Rating]);
        var eventIds = columns[ColumnRole.EventId];
        while (table.Read())
        {
            if (filter?.LeavesOut() == true)
            {
                continue;
            }

            table.File.RequireRoom(events.Count + 1, events.IdCount);
            var rater = events.Subjects.Add(RaterColumn.Read(table));
            var isDefault = defaultProduct is not null && (filter?.LacksProduct() ?? table[products].IsEmpty);
            var product = events.Targets.Add(isDefault ? defaultProduct : table.Id(products, ColumnRole.Product));
            var rating = WrittenRating.Read(table[ratings], scale.Highest) ?? table.RequiredNumber(ratings, "rating");
            rating = table.IsSound ? levels.Level(table, rating) : rating;
            var time = times.Read();
            titles.Read(events.Targets[product]);
            var eventId = table.Text(eventIds, ColumnRole.EventId);
            if (table.IsSound)
            {
                events.Add(table.Line, rater, product, rating, time, eventId);
                tally.Add(rater, product, isBare: time is null && Cells.IsMissing(eventId));
            }
        }

        filter?.Settle(Count);
        Titles = titles.ByProduct;
    }

    private void ReadWide(Table table, RatingTally tally)
    {
        var matrix = RatingMatrix.Map(table);
        var (titles, summaries) = (new TitleColumn(table), new SummaryRows(table, matrix, scale));
        Titles = titles.ByProduct;
        var byRater = matrix.RowRole == ColumnRole.Rater;
        var (rowIds, columnIds) = byRater ? (events.Subjects, events.Targets) : (events.Targets, events.Subjects);
        var isNamed = byRater || !table.File.Options.NoRater;
        var across = Array.ConvertAll(
            matrix.Values, column => columnIds.Add(isNamed ? table.Columns.Names[column] : ""));
        var times = new TimeColumn(table);
        RatingMatrix.LeaveOutTheRest(table.Columns);
        var given = new List<(int Id, double Rating)>();
        while (table.Read())
        {
            if (summaries.LeavesOut())
            {
                continue;
            }

            table.File.RequireRoom(events.Count + 1, events.IdCount);
            var down = rowIds.Add(
                byRater ? RaterColumn.Read(table) : table.Id(table.Columns[matrix.RowRole], matrix.RowRole));
            var time = times.Read();
            if (!byRater)
            {
                titles.Read(rowIds[down]);
            }

            given.Clear();
            for (var place = 0; place < across.Length; place++)
            {
                if (table.Number(matrix.Values[place], "rating") is { } rating)
                {
                    given.Add((across[place], levels.Level(table, rating)));
                    summaries.Add(place, rating);
                }
            }

            foreach (var (id, rating) in table.IsSound ? given : [])
            {
                var (rater, product) = byRater ? (down, id) : (id, down);
                events.Add(table.Line, rater, product, rating, time, eventId: "");
                tally.Add(rater, product, isBare: time is null);
            }
        }
    }
}
