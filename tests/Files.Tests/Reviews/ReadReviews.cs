using Ogive.Estimation.Ratings;
using Ogive.Files.Ratings;
using Ogive.Files.Readings;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests.Reviews;

/// <summary>All that a reading of five-star ratings gives, with its rows in the order of the file.</summary>
internal sealed class ReadReviews
{
    public ReadReviews(Func<ReadOptions, InputFile> open, ReadOptions options = null, string product = null)
    {
        using var file = open((options ?? new()) with { Warn = Warnings.Add, Product = product });
        using var ratings = RatingFile.Read(file, RatingScale.FiveStars);
        (Counts, LeftOut, Columns, Reading) = (ratings.Counts, ratings.LeftOut, ratings.Columns, file.Reading);
        Rows = [.. ratings.Rows().OrderBy(row => row.Line)];
    }

    public List<RatingRow> Rows { get; }

    public RatingCounts Counts { get; }

    public IReadOnlyList<RowsLeftOut> LeftOut { get; }

    public Columns Columns { get; }

    public Reading Reading { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The names of the columns of the rater, product, rating and time, with a dash for none.</summary>
    public string Roles => string.Join(
        '|',
        new[] { ColumnRole.Rater, ColumnRole.Product, ColumnRole.Rating, ColumnRole.Time }
            .Select(role => Columns.Names.ElementAtOrDefault(Columns[role]) ?? "-"));

    public static ReadReviews Of(string text, ReadOptions options = null, string product = null) =>
        new(given => Saved.Text(text, given), options, product);

    public static ReadOptions Given(ColumnRole role, string column) =>
        new() { Columns = new Dictionary<ColumnRole, string> { [role] = column } };

    /// <summary>Ratings with their ids replaced by the row in which each first stands.</summary>
    public static List<(int Rater, int Product, double Rating, long? Time)> IdsAside(IEnumerable<RatingRow> rows)
    {
        var all = rows.ToList();
        return
        [
            .. all.Select((row, place) => (
                AnonymousRater.IsPlaceholder(row.Rater) ? place : all.FindIndex(other => other.Rater == row.Rater),
                all.FindIndex(other => other.Product == row.Product),
                row.Rating,
                row.Time)),
        ];
    }
}
