using System.Text;

namespace Ogive.Files.Tables;

/// <summary>What a column means, and the names that people give such a column, likeliest first.</summary>
public sealed class ColumnRole
{
    private const string Raters = "rater user reviewer customer judge member author voter person respondent visitor account";
    private const string Products = "product item movie film book business outlet restaurant listing hotel game app article object";

    private readonly string[] names;

    private ColumnRole(string name, string description, string names)
    {
        (Name, Description) = (name, description);
        this.names = names.Split(' ');
    }

    public static ColumnRole Rater { get; } = new("rater", "who gave the rating",
        $"{WithIds(Raters)} uid username reviewername {Suffixed(Raters, "name")}");

    public static ColumnRole Product { get; } = new("product", "what was rated",
        $"{WithIds(Products)} asin parentasin isbn sku iid pid");

    public static ColumnRole Rating { get; } = new("rating", "the rating",
        "rating ratings stars star starrating overall overallrating bookrating userrating reviewscore score rate grade vote value");

    public static ColumnRole Time { get; } = new("time", "when it happened",
        "time timestamp datetime unixtime unixreviewtime ts tstamp epoch timems timestampms ratedat answeredat submittedat createdat created "
        + "date ratingdate reviewdate reviewtime when");

    public static ColumnRole EventId { get; } = new("event-id", "the id of each event", "eventid ratingid reviewid responseid answerid event");

    public static ColumnRole Title { get; } = new("title", "a product's title",
        $"{Suffixed(Products, "title", "name")} title name");

    public static ColumnRole Person { get; } = new("person", "who answered",
        WithIds("person examinee student respondent subject participant candidate learner patient user case testtaker")
        + " pid sid uid id schüler teilnehmer élève alumno estudiante leerling");

    public static ColumnRole Item { get; } = new("item", "the item answered",
        WithIds("item question problem task") + " qid itemname variable aufgabe frage pregunta vraag");

    public static ColumnRole Response { get; } = new("response", "the response",
        "response resp correct iscorrect score itemscore answer category value outcome result points punkte");

    public static ColumnRole Count { get; } = new("count", "how many persons a row stands for", "count counts freq frequency weight weights n");

    public static ColumnRole Group { get; } = new("group", "a person's group", WithIds("group") + " groupname groups grp cohort");

    public static ColumnRole Theta { get; } = new("theta", "a person's score", "theta eap ability thetahat f1");

    public static ColumnRole StandardError { get; } = new("se", "a score's standard error",
        "se standarderror stderr eapse seeap thetase setheta sef1 sem posteriorsd psd sd");

    public static IReadOnlyList<ColumnRole> All { get; } =
        [Rater, Product, Rating, Time, EventId, Title, Person, Item, Response, Count, Group, Theta, StandardError];

    /// <summary>In lower case with hyphens, as in the flag.</summary>
    public string Name { get; }

    /// <summary>Completes "the column that holds".</summary>
    public string Description { get; }

    /// <summary>The command-line flag that names this column.</summary>
    public string Flag => $"--{Name}-column";

    internal string Noun => Name.Replace('-', ' ');

    public override string ToString() => Name;

    /// <summary>A column name without its case, spacing, punctuation and a unit in brackets.</summary>
    internal static string Simplify(string name)
    {
        var simple = new StringBuilder();
        foreach (var character in name.AsSpan(0, name.AsSpan().IndexOfAny('(', '[') is > 0 and var unit ? unit : name.Length))
        {
            if (char.IsLetterOrDigit(character))
            {
                simple.Append(char.ToLowerInvariant(character));
            }
        }

        return simple.ToString();
    }

    /// <summary>How usual a simplified name is for this role: 0 for the likeliest, −1 for none of its names.</summary>
    internal int Rank(string simpleName) => Array.IndexOf(names, simpleName);

    // An id is the better key where a file has both "user_id" and "user".
    private static string WithIds(string nouns) => Suffixed(nouns, "id", "");

    private static string Suffixed(string nouns, params string[] suffixes) =>
        string.Join(' ', nouns.Split(' ').SelectMany(noun => suffixes.Select(suffix => noun + suffix)));
}
