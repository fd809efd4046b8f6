using System.Collections.Frozen;
using Ogive.Estimation;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds what was rated: an id before a name, and never the title or id of a review or an order.</summary>
internal static class ProductChooser
{
    /// <summary>What Judge.me writes as the product of a review of the whole shop.</summary>
    public const string WholeShop = "judgeme-shop-reviews";

    public const string ProductFlag = "--product";

    private const int RowsToShowRepeats = 20;

    private static readonly FrozenSet<string> Verdicts = Set(
        "great good love loved nice bad poor excellent perfect amazing awesome terrible awful best worst ok okay fine "
        + "disappointed disappointing recommend recommended happy works quality stars meh not");

    public static bool IsCandidate(ColumnProfile column)
    {
        var noun = NounOf(column);
        var isNamed = Products.Contains(noun) || ProductCodes.Contains(noun) || IsPostId(column);
        return ColumnRole.Product.Rank(column.SimpleName) >= 0
            || (isNamed && !column.Says(Replies, Orders, Raters, Summaries) && !column.HoldsEmails);
    }

    /// <summary>The column that is named for a product, if any is.</summary>
    public static ColumnChoice ByName(ReviewTable table)
    {
        if (table.Given(ColumnRole.Product) is { } given)
        {
            return new(given);
        }

        var named = table.Named(ColumnRole.Product);
        var all = table.Free.Where(IsCandidate).ToList();
        var filled = table.CountFilled(all, (_, cell) => cell is not ("" or WholeShop));
        var likely = all.Preferring(column => !IsOneOfMany(column, all));
        if (likely is [])
        {
            return ColumnChoice.None;
        }

        var best = likely
            .OrderByDescending(column => filled[column])
            .ThenBy(column => column != named)
            .ThenBy(Looseness)
            .First();
        var because = IsName(best) ? "named as the product's name" : "named as the product";
        return new(best, because) { PassedOver = all.FindAll(other => other != best) };
    }

    /// <summary>What is left to be the product, once the other roles have their columns.</summary>
    public static ColumnChoice ByElimination(ReviewTable table, ColumnProfile? rater)
    {
        var spare = table.Free.Where(column => column.Index > 0 || !table.Table.Columns.StartsWithRowNames).ToList();
        var places = spare.FindAll(IsPlace);
        var hasRater = rater is not null || table.Table.File.Options.NoRater;
        if (hasRater && spare.Find(column => column.SimpleName == "title") is { } title
            && !IsHeadline(table, title, rater) && !(table.HasText && places.Count > 0))
        {
            var warning = $"the column {title.Quoted} was taken for the product. "
                + $"If it is the review's title, name the one product with {ProductFlag} NAME.";
            return new(title, "holds titles, and no other column names a product")
            {
                Warning = table.HasText ? warning : null,
            };
        }

        var possible = spare.FindAll(column => MayBeProduct(column, rater));
        if (hasRater && spare is [var only] && possible is [_])
        {
            return Guess(only, "the only one left") is var guess && only.SimpleName == "id"
                ? guess with { Warning = null }
                : guess;
        }

        if (possible.FindAll(column => column.Words is [_, .., "id"] && column.Values.Length > 0) is [var id] && hasRater)
        {
            return Guess(id, "the only other id");
        }

        places = places.Preferring(place => place.Values.Length == place.Rows.Length).Preferring(place => place.Says(Keys));
        if (places is [var first, ..] && places.TrueForAll(other => other.IsDeterminedBy(first) && first.IsDeterminedBy(other)))
        {
            return Guess(first, "the only thing that the rows are about");
        }

        throw places is [] ? Lacking(table, possible) : table.Ambiguous(ColumnRole.Product, places);
    }

    private static string NounOf(ColumnProfile column) => column.Noun(Keys, Names, Fillers);

    // WordPress keeps a product as a post.
    private static bool IsPostId(ColumnProfile column) => column.Words is [.., "post", "id" or "title"];

    private static bool IsName(ColumnProfile column) => column.Says(Names) && !column.Says(ProductCodes);

    private static int Looseness(ColumnProfile column) =>
        IsName(column) ? 3 : column.Says(Keys) ? 0 : column.Words[^1] is "handle" or "slug" ? 1 : 2;

    // Such as the id of the business or the app, where another column tells its products apart.
    private static bool IsOneOfMany(ColumnProfile column, List<ColumnProfile> all) =>
        column.Distinct == 1
        && all.Exists(other => other.Distinct > 1
            && (column.Values[0] == "0" || (other.Words.Contains("product") && !column.Words.Contains("product"))));

    private static bool IsPlace(ColumnProfile column) =>
        Places.Contains(NounOf(column))
        && column.Values.Length > 0
        && column.SimpleName is not ("location" or "page" or "unit" or "variant")
        && !column.Says(Raters, Replies, Orders)
        && (column.Says(Keys) || !column.HoldsNumbers)
        || (column.Words is [var noun, "url" or "link"] && Products.Contains(noun) && column.Values.Length > 0);

    private static bool MayBeProduct(ColumnProfile column, ColumnProfile? rater) =>
        OtherColumns.PartOfReview(column) is null
        && !RaterChooser.IsCandidate(column)
        && !(column.SimpleName == "name" && rater is { HoldsEmails: true } && column.IsDeterminedBy(rater));

    // Products recur from rater to rater. Headlines seldom do, or else they are verdicts.
    private static bool IsHeadline(ReviewTable table, ColumnProfile title, ColumnProfile? rater)
    {
        var verdicts = title.Values.Distinct().Count(cell => Of(cell).Any(Verdicts.Contains));
        var hasManyRaters = rater is null ? table.HasText : rater.Distinct > title.Rows.Length / 10;
        var seldomRecurs = title.Distinct > (table.HasText ? 0.7 : 0.98) * title.Values.Length;
        return (verdicts >= 2 && verdicts >= 0.4 * title.Distinct)
            || (table.HasText && title.Values.Length < title.Rows.Length)
            || (seldomRecurs && (table.HasText || (hasManyRaters && title.Rows.Length >= RowsToShowRepeats
                && !RecursLater(table, title))));
    }

    private static bool RecursLater(ReviewTable table, ColumnProfile title)
    {
        var titles = table.Survey([title]).Select(row => row[0]).ToList();
        return titles.Distinct().Count() <= 0.9 * titles.Count;
    }

    private static ColumnChoice Guess(ColumnProfile column, string because) => new(column, because)
    {
        Warning = $"the column {column.Quoted} was taken for the product, as {because}.",
    };

    private static InvalidInputException Lacking(ReviewTable table, List<ColumnProfile> possible)
    {
        var likeliest = possible.Where(column => OtherColumns.Describe(column) is null && column.SimpleName != "id")
            .MinBy(column => column.Distinct == 1 ? int.MaxValue : column.Distinct)
            ?? table.Free.FirstOrDefault(column => column.SimpleName == "title");
        var column = likeliest is null
            ? $"Name its column with {ColumnRole.Product.Flag}."
            : $"If it is {likeliest.Quoted}, give {ColumnRole.Product.Flag} {likeliest.Argument}.";
        return table.Table.File.Fault(
            $"no column is named for the product among {Wording.List(table.Table.Columns.Names)}. {column} "
            + $"If all the ratings are of one product, name it with {ProductFlag} NAME.");
    }
}
