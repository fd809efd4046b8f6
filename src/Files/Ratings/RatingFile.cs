using Ogive.Estimation.Ratings;
using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>
/// One rating of a file. Its time is in Unix milliseconds. Its event id is derived if the file gave none.
/// Its rater is as written, and so may be empty or another of <see cref="AnonymousRater"/>'s placeholders.
/// </summary>
public readonly record struct RatingRow(int Line, string Rater, string Product, double Rating, long? Time, string EventId);

/// <summary>A ratings file that has been checked to its end. Its memory follows its raters and products, not its rows.</summary>
public sealed class RatingFile : IDisposable
{
    private readonly EventSpool events = new(inTimeOrder: true);
    private readonly ScaleCheck scale;

    private RatingFile(RatingScale scale) => this.scale = new ScaleCheck(scale);

    public long Count => events.Count;

    public RatingCounts Counts { get; private set; } = new(0, 0, 0, 0);

    /// <summary>The first few ways in which the file writes an anonymous rater.</summary>
    public IReadOnlyList<string> Placeholders { get; private set; } = [];

    /// <summary>Whether any rating has a time.</summary>
    public bool HasTimes => events.HasTimes;

    /// <summary>The titles in the file's title column, by product.</summary>
    public IReadOnlyDictionary<string, string> Titles { get; private set; } = new Dictionary<string, string>();

    public static RatingFile Read(InputFile file, RatingScale scale)
    {
        var ratings = new RatingFile(scale);
        try
        {
            using var table = new Table(file, RatingColumns.Kind);
            var matrix = RatingColumns.Map(table);
            var titles = new TitleColumn(table);
            using var tally = new RatingTally(ratings.events.Subjects);
            if (matrix is null)
            {
                ratings.ReadLong(table, titles, tally);
            }
            else
            {
                ratings.ReadWide(table, matrix, titles, tally);
            }

            ratings.Titles = titles.ByProduct;
            ratings.scale.Settle(table, ratings.Count);
            (ratings.Counts, ratings.Placeholders) = (tally.Settle(file), tally.Placeholders);
            ratings.events.Subjects.WarnOfLookalikes(file, "rater", id => AnonymousRater.IsPlaceholder(id));
            ratings.events.Targets.WarnOfLookalikes(file, "product");
            return ratings;
        }
        catch
        {
            ratings.Dispose();
            throw;
        }
    }

    /// <summary>The ratings in time order. Ties and untimed rows keep the order of the file.</summary>
    public IEnumerable<RatingRow> Rows() =>
        events.Events().Select(row => new RatingRow(row.Line, row.Subject, row.Target, row.Value, row.Time, row.EventId));

    public void Dispose() => events.Dispose();

    private void ReadLong(Table table, TitleColumn titles, RatingTally tally)
    {
        var columns = table.Columns;
        var (products, levels) = (columns[ColumnRole.Product], columns[ColumnRole.Rating]);
        var eventIds = columns[ColumnRole.EventId];
        var times = new TimeColumn(table);
        while (table.Read())
        {
            table.File.RequireRoom(events.Count + 1, events.IdCount);
            var rater = events.Subjects.Add(RaterColumn.Read(table));
            var product = events.Targets.Add(table.Id(products, ColumnRole.Product));
            var rating = WrittenRating.Read(table[levels], scale.Highest) ?? table.RequiredNumber(levels, "rating");
            rating = table.IsSound ? scale.Level(table, rating) : rating;
            var time = times.Read();
            titles.Read(events.Targets[product]);
            var eventId = table.Text(eventIds, ColumnRole.EventId);
            if (table.IsSound)
            {
                events.Add(table.Line, rater, product, rating, time, eventId);
                tally.Add(rater, product, isBare: time is null && Cells.IsMissing(eventId));
            }
        }
    }

    private void ReadWide(Table table, RatingMatrix matrix, TitleColumn titles, RatingTally tally)
    {
        var byRater = matrix.RowRole == ColumnRole.Rater;
        var (rowIds, columnIds) = byRater ? (events.Subjects, events.Targets) : (events.Targets, events.Subjects);
        var isNamed = byRater || !table.File.Options.NoRater;
        var across = Array.ConvertAll(
            matrix.Values, column => columnIds.Add(isNamed ? table.Columns.Names[column] : ""));
        var times = new TimeColumn(table);
        var given = new List<(int Id, double Rating)>();
        while (table.Read())
        {
            table.File.RequireRoom(events.Count + 1, events.IdCount);
            var down = rowIds.Add(
                byRater ? RaterColumn.Read(table) : table.Id(table.Columns[matrix.RowRole], matrix.RowRole));
            WideColumns.CheckNotSummary(table, rowIds[down], matrix.RowRole);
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
                    given.Add((across[place], scale.Level(table, rating)));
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
