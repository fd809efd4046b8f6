using System.Globalization;
using System.Text;
using Ogive.Files.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests.Reviews;

/// <summary>A clean table of ratings as some shop might export it. The seed settles everything.</summary>
internal sealed class Dressing
{
    private readonly Random random;
    private readonly DressingColumns wardrobe;
    private readonly List<DressedColumn> columns = [];
    private readonly Dictionary<ColumnRole, DressedColumn> truth = [];

    public Dressing(int seed)
    {
        random = new Random(seed);
        wardrobe = new DressingColumns(random);
        var (hasRaters, hasTimes, hasSpam) = (random.Next(8) > 0, random.Next(5) > 0, random.Next(3) == 0);
        var reviews = InventedReview.Draw(random, withGuests: random.Next(3) == 0, hasSpam);
        Add(ColumnRole.Rater, hasRaters ? wardrobe.Raters() : []);
        Add(ColumnRole.Product, wardrobe.Products());
        Add(ColumnRole.Rating, [wardrobe.Rating()]);
        Add(ColumnRole.Time, hasTimes ? [wardrobe.Time()] : []);
        columns.AddRange(hasSpam ? [wardrobe.Status()] : []);
        columns.AddRange(wardrobe.Bystanders(hasTimes));
        columns = [.. columns.DistinctBy(column => ColumnRole.Simplify(column.Name)).OrderBy(_ => random.Next())];

        Clean =
        [
            .. reviews.Where(review => !review.IsSpam).Select(review => new RatingRow(
                Line: 0,
                hasRaters ? $"{review.Person}" : "",
                $"{review.Product}",
                review.Stars,
                hasTimes ? new DateTimeOffset(review.Time).ToUnixTimeMilliseconds() : null,
                EventId: "")),
        ];
        Flags = new ReadOptions
        {
            Columns = truth.ToDictionary(role => role.Key, role => $"#{columns.IndexOf(role.Value) + 1}"),
            NoRater = !hasRaters,
        };
        Bytes = Save(reviews);
    }

    public List<RatingRow> Clean { get; }

    /// <summary>What somebody who knows the file would say of its columns.</summary>
    public ReadOptions Flags { get; }

    public byte[] Bytes { get; }

    public string Header => string.Join(',', columns.Select(column => column.Name));

    private static string Quote(string cell, char delimiter) =>
        cell.AsSpan().ContainsAny(delimiter, '"', '\n') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

    private void Add(ColumnRole role, List<DressedColumn> bestFirst)
    {
        columns.AddRange(bestFirst);
        if (bestFirst is [var best, ..])
        {
            truth[role] = best;
        }
    }

    private string Styled(string name, int style) => style switch
    {
        0 => name.Replace(' ', '_'),
        1 => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name),
        2 => name[0] + CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name).Replace(" ", "")[1..],
        3 => name.Replace(' ', random.Next(2) == 0 ? '.' : '-').ToUpperInvariant(),
        _ => name.Replace(" ", ""),
    };

    private byte[] Save(List<InventedReview> reviews)
    {
        var (delimiter, style) = (",,;\t|"[random.Next(5)], random.Next(5));
        var lines = reviews
            .Select(review => columns.Select(column => column.Cell(review)))
            .Prepend(columns.Select(column => Styled(column.Name, style)))
            .Select(cells => string.Join(delimiter, cells.Select(cell => Quote(cell, delimiter))));
        var title = random.Next(10) == 0 ? "Reviews of our shop\n\n" : "";
        var text = title + string.Join(random.Next(2) == 0 ? "\n" : "\r\n", lines);
        return random.Next(6) switch
        {
            0 => [.. Encoding.UTF8.GetPreamble(), .. Forms.Utf8(text)],
            1 => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)],
            2 => Encoding.Latin1.GetBytes(text),
            3 => Forms.Gzip(Forms.Utf8(text)),
            _ => Forms.Utf8(text),
        };
    }
}
