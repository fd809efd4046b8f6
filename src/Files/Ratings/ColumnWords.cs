using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Ogive.Files.Ratings;

/// <summary>The words that review exports build their columns' names from.</summary>
internal static partial class ColumnWords
{
    public static FrozenSet<string> Raters { get; } = Set(
        "rater user reviewer customer judge member author voter person respondent visitor account consumer buyer "
        + "shopper client guest critic commenter profile kunde kunden benutzer autor cliente usuario utilisateur "
        + "auteur klant student participant reader listener viewer");

    public static FrozenSet<string> Products { get; } = Set(
        "product prod item movie film book business outlet restaurant listing hotel game app application article "
        + "object produkt artikel produit producto prodotto produto");

    /// <summary>Names of a product's id that need no noun before them.</summary>
    public static FrozenSet<string> ProductCodes { get; } = Set("sku asin isbn gtin ean upc mpn handle slug package");

    /// <summary>What is rated where no column is named for a product.</summary>
    public static FrozenSet<string> Places { get; } = Set(
        "shop store webshop company unit location place venue branch property course service recipe variant page");

    public static FrozenSet<string> Keys { get; } = Set("id uuid guid key no nr number nummer code ref hash");

    public static FrozenSet<string> Names { get; } = Set("name title display screen full nom nombre");

    public static FrozenSet<string> Nicknames { get; } = Set("username nickname nick login alias");

    public static FrozenSet<string> Emails { get; } = Set("email mail");

    /// <summary>Words that change nothing in what a name means.</summary>
    public static FrozenSet<string> Fillers { get; } = Set(
        "review comment feedback the of is external unique parent address reviewed rated meta");

    public static FrozenSet<string> Scores { get; } = Set(
        "rating stars star score overall bewertung sterne note puntuación valoración calificación "
        + "estrellas étoiles");

    public static FrozenSet<string> Summaries { get; } = Set(
        "total totals sum mean average avg median count n num sd std stdev stddev variance");

    /// <summary>The shop's side of a review.</summary>
    public static FrozenSet<string> Replies { get; } = Set(
        "reply replies replied response responded answer developer merchant seller vendor owner moderator admin agent "
        + "support");

    public static FrozenSet<string> Orders { get; } = Set(
        "order purchase purchased transaction invoice payment booking reference shipping shipped delivery delivered "
        + "fulfillment");

    public static FrozenSet<string> Texts { get; } = Set(
        "text body content comment comments review feedback message summary pros cons");

    public static FrozenSet<string> Headlines { get; } = Set("title headline heading subject");

    public static FrozenSet<string> Votes { get; } = Set(
        "helpful helpfulness unhelpful useful funny cool likes dislikes votes vote upvotes downvotes thumbs karma");

    /// <summary>Facts about a review, its author or its product that identify none of them.</summary>
    public static FrozenSet<string> Details { get; } = Set(
        "language lang locale country city region state location device version platform os browser source channel "
        + "verified recommend recommended featured incentivized sentiment type tags category brand size color colour "
        + "price currency quantity qty age gender url urls link permalink image images photo photos picture pictures "
        + "video videos media avatar ip status parent metaobject nationality");

    public static FrozenSet<string> Times { get; } = Set(
        "date time timestamp datetime epoch millis created submitted submit posted written published added day when "
        + "at on datum fecha");

    public static FrozenSet<string> Writing { get; } = Set("created creation submit submitted submission written");

    public static FrozenSet<string> Edits { get; } = Set("update updated modified edited changed last");

    /// <summary>Dated events other than the writing of a review.</summary>
    public static FrozenSet<string> OtherEvents { get; } = Set(
        "birth birthday dob born release released launch joined signup registered registration member experience "
        + "visit visited stay stayed travel checkin checkout export exported scraped crawled imported synced invited "
        + "invitation sent approved moderated deleted expires");

    public static FrozenSet<string> Zones { get; } = Set("utc gmt");

    public static FrozenSet<string> StatusNames { get; } =
        Set("status state curated moderation visibility approval statut estado");

    public static FrozenSet<string> ShownNames { get; } =
        Set("published approved visible public active freigegeben veröffentlicht publié publicado aprobado");

    public static FrozenSet<string> HiddenNames { get; } =
        Set("spam hidden deleted removed trashed rejected unpublished archived");

    // After the sets that it is made of.
    private static FrozenSet<string> Known { get; } = new[]
    {
        Raters, Products, ProductCodes, Places, Keys, Names, Nicknames, Emails, Fillers, Scores, Summaries, Replies,
        Orders, Texts, Headlines, Votes, Details, Times, Writing, Edits, OtherEvents, Zones, StatusNames, ShownNames,
        HiddenNames, Set("post by my up"),
    }.SelectMany(words => words).ToFrozenSet();

    public static FrozenSet<string> Set(string spaced) => spaced.Split(' ').ToFrozenSet();

    /// <summary>The words of reviewerEmail, "Reviewer e-mail" or REVIEWEREMAIL, in lower case.</summary>
    public static string[] Of(string name) =>
    [
        .. Word().Matches(HyphenedEmail().Replace(name, "email"))
            .Select(word => word.Value.ToLowerInvariant())
            .SelectMany(word => Split(word, mostParts: 4) ?? [word]),
    ];

    private static string[]? Split(string run, int mostParts)
    {
        if (Known.Contains(run))
        {
            return [run];
        }

        // Short words would be found by chance, as "on" is in "season".
        var shortest = run is ['i', 's', ..] or ['m', 'y', ..] or ['u', 'p', ..] ? 2 : 3;
        for (var length = Math.Min(run.Length - 2, 16); length >= shortest && mostParts > 1; length--)
        {
            if (Known.Contains(run[..length]) && Split(run[length..], mostParts - 1) is { } rest)
            {
                return [run[..length], .. rest];
            }
        }

        return null;
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<!\p{L})e[-_ ]?mail", RegexOptions.IgnoreCase)]
    private static partial Regex HyphenedEmail();
}
