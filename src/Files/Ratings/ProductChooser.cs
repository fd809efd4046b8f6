using Ogive.Estimation;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds what was rated: an id before a name, and never the title or id of a review or an order.</summary>
internal static class ProductChooser
{
    public const string ProductFlag = "--product";

    /// <summary>Whether a cell is what Judge.me or Yotpo writes as the product of a review of the shop.</summary>
    public static bool IsWholeShop(ReadOnlySpan<char> cell) => cell is "judgeme-shop-reviews" or "yotpo_site_reviews";

    public static string NounOf(ColumnProfile column) => column.Noun(Keys, Names, Fillers);

    public static bool IsName(ColumnProfile column) => column.Says(Names) && !column.Says(ProductCodes);

    public static bool IsCandidate(ColumnProfile column)
    {
        var noun = NounOf(column);
        var isCode = ProductCodes.Contains(noun) && (column.Says(Products) || !column.Says(Details));
        var isNamed = Products.Contains(noun) || isCode || IsPostId(column);
        return ColumnRole.Product.Rank(column.SimpleName) >= 0
            || (isNamed && !column.Says(Replies, Orders, Raters, Summaries) && MayHoldProducts(column));
    }

    /// <summary>The column that is named for a product, if any is.</summary>
    public static ColumnChoice ByName(ReviewTable table)
    {
        if (table.Given(ColumnRole.Product) is { } given)
        {
            return new(given);
        }

        // Beside another column for the product, "pid" is a participant's id.
        var all = table.Free.Where(IsCandidate).ToList().Preferring(column => column.SimpleName != "pid");
        if (all is [])
        {
            return ColumnChoice.None;
        }

        var best = all is [var only] ? only : new ProductRivals(table, all).Best();
        var because = IsName(best) ? "named as the product's name" : "named as the product";
        return new(best, because) { PassedOver = all.FindAll(other => other != best) };
    }

    /// <summary>What is left to be the product, once the other roles have their columns.</summary>
    public static ColumnChoice ByElimination(ReviewTable table, ColumnProfile? rater)
    {
        var spare = table.Free.Where(column => !table.IsRowNames(column)).ToList();
        var places = spare.FindAll(column => column.Values is [_, ..] && IsPlace(column));
        var hasRater = rater is not null || table.NoRater;
        if (hasRater && spare.Find(column => column.SimpleName == "title") is { } title
            && !ReviewTitles.AreIn(table, title, rater) && !(table.HasText && places.Count > 0))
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

        // The shop's own id is the product only if nothing else could be.
        if (possible.Exists(column => column.Distinct > 1 && OtherColumns.Describe(column) is null
            && column.SimpleName != "id" && !places.Contains(column)))
        {
            places.RemoveAll(place => place.Distinct == 1);
            possible.RemoveAll(column => column.Distinct == 1 && IsPlace(column));
        }

        var ids = possible.FindAll(column => column is { Words: [_, .., [.., 'i', 'd']], Values: [_, ..] });
        if (hasRater && ids is [{ Words: [_, .., "id"] } id] && !id.Says(Details))
        {
            return Guess(id, "the only other id");
        }

        places = places
            .Preferring(place => place.Values.Length == place.Rows.Length)
            .Preferring(place => place.Says(Keys));
        if (places is [var first, ..]
            && places.TrueForAll(other => other.IsDeterminedBy(first) && first.IsDeterminedBy(other)))
        {
            return Guess(first, "the only thing that the rows are about");
        }

        throw places is [] ? Lacking(table, possible, rater) : table.Ambiguous(ColumnRole.Product, places);
    }

    // A column such as "Product review" is named after the product, and holds something else.
    private static bool MayHoldProducts(ColumnProfile column) =>
        !column.HoldsEmails
        && (column.Says(Keys, Names, ProductCodes) || !(column.HoldsYesOrNo || column.HoldsDates))
        && !(column.Words.SkipWhile(word => !Products.Contains(word)).Any(word => word is "review" or "comment"));

    // WordPress keeps a product as a post.
    private static bool IsPostId(ColumnProfile column) => column.Words is [.., "post", "id" or "title"];

    private static bool IsPlace(ColumnProfile column) => column.Words is [var noun, "url" or "link"]
        ? Products.Contains(noun)
        : Places.Contains(NounOf(column))
            && column.SimpleName is not ("location" or "page" or "unit" or "variant")
            && !column.Says(Raters, Replies, Orders)
            && (column.Says(Keys) || !column.HoldsNumbers);

    private static bool MayBeProduct(ColumnProfile column, ColumnProfile? rater) =>
        OtherColumns.PartOfReview(column) is null
        && !RaterChooser.IsCandidate(column)
        && !(column.SimpleName == "name" && rater is { HoldsEmails: true } && column.IsDeterminedBy(rater));

    private static ColumnChoice Guess(ColumnProfile column, string because) => new(column, because)
    {
        Warning = $"the column {column.Quoted} was taken for the product, as {because}.",
    };

    private static InvalidInputException Lacking(ReviewTable table, List<ColumnProfile> possible, ColumnProfile? rater)
    {
        var titles = table.Free.Where(title => title.SimpleName == "title" && !ReviewTitles.AreIn(table, title, rater));
        var likeliest = possible
            .FindAll(column => OtherColumns.Describe(column) is null && column.SimpleName != "id")
            .Preferring(column => column.Says(Keys, Products))
            .OrderBy(column => column.Distinct == 1 ? int.MaxValue : column.Distinct)
            .Concat(titles)
            .MinBy(column => column.SimpleName == "name");
        var column = likeliest is null
            ? $"Name its column with {ColumnRole.Product.Flag}."
            : $"If it is {likeliest.Quoted}, give {ColumnRole.Product.Flag} {likeliest.Argument}.";
        return table.Fault(
            $"no column is named for the product among {table.Listed}. {column} "
            + $"If all the ratings are of one product, name it with {ProductFlag} NAME.");
    }
}
