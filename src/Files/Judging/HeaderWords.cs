using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Ogive.Files.Judging;

/// <summary>
/// What the words of a column's name suggest. A long name is a question, and its words suggest nothing.
/// </summary>
internal static partial class HeaderWords
{
    private const int MaxWords = 4;

    private static readonly FrozenSet<string> Totals = Set(
        "total totals grandtotal totalscore sumscore rawscore sum mean average avg score scores percent percentage pct "
        + "percentile rank theta correct incorrect wrong earned possible passed pass result overall subscore subtotal");

    private static readonly FrozenSet<string> Personal = Set("age gender sex filter");

    private static readonly FrozenSet<string> Background = Set(
        "female male race ethnicity ethnic country cnt nation state region city zip postcode school district class "
        + "classroom section teacher grade year yr form version booklet book wave time visit session site centre "
        + "center cohort cond view views condition treatment treat arm attempt attempts consent education educ edu "
        + "income ses marital language lang id no number code status progress finished complete completed device "
        + "batch semester term course campus level stratum cluster group month day");

    private static readonly FrozenSet<string> Durations = Set(
        "time times rt duration latency seconds secs sec ms msec minutes mins timer timing "
        + "click clicks submit elapsed");

    private static readonly FrozenSet<string> Marks = Set(
        "score scores scored points point pts mark marks correct iscorrect correctly corr "
        + "credit acc accuracy punkte puntuación");

    private static readonly FrozenSet<string> Keys = Set("key prikey keys solution expected");

    private static readonly FrozenSet<string> Items = Set(
        "q item question task problem essay bonus exercise writing written extra open");

    private static readonly FrozenSet<string> Remarks = Set("feedback comment comments note notes text remark remarks");

    private static readonly FrozenSet<string> Options =
        Set("option choice chosen selected selection picked answer response");

    private static readonly FrozenSet<string> Ids =
        Set("id uid guid uuid identifier number no nr code login username userid idnumber");

    private static readonly FrozenSet<string> Persons = Set(
        "student person examinee respondent subject participant candidate learner patient user pupil case record "
        + "response sis external custom roll registration matriculation employee member zip grade first last given "
        + "family full display your name login screen account study unique anonymous anon worker prolific");

    /// <summary>
    /// The name with # for each number, by which numbered items are known as one family. Null without any.
    /// </summary>
    public static string? Shape(string name)
    {
        var numbered = Numbered().Match(name) is { Success: true } start ? start.Groups["start"].Value : name;
        return numbered.Any(char.IsAsciiDigit) ? Digits().Replace(numbered, "#").ToLowerInvariant() : null;
    }

    /// <summary>Whether enough of the names have one shape to be a family of items.</summary>
    public static bool HasSeries(IEnumerable<string> names) =>
        names.Select(Shape).OfType<string>().CountBy(shape => shape).Any(shape => shape.Value >= ItemJudge.FamilySize);

    /// <summary>The letters before the first number, or null without a number.</summary>
    public static string? Stem(string name) => Shape(name) is { } shape
        ? string.Concat(shape.TakeWhile(letter => letter != '#').Where(char.IsLetter))
        : null;

    /// <summary>The numbers in a name, parted by points.</summary>
    public static string Numbers(string name) =>
        string.Join('.', Digits().Matches(name).Select(number => number.Value.TrimStart('0').PadLeft(1, '0')));

    public static bool IsTotal(string name) => Has(name, Totals);

    /// <summary>Whether it is one of the few names that no item has.</summary>
    public static bool IsPersonal(string name) => Words(name) is [var only] && Personal.Contains(only);

    public static bool IsBackground(string name) => Has(name, Background) || Has(name, Personal) || IsDuration(name);

    public static bool IsDuration(string name) => Has(name, Durations);

    public static bool IsKey(string name) => Words(name) switch
    {
        [.., "right" or "correct" or "corr", "answer" or "ans" or "option" or "response" or "choice"] => true,
        [.., var last] when Marks.Contains(last) => false,
        _ => Has(name, Keys),
    };

    public static bool IsMark(string name) => Has(name, Marks) && !IsKey(name) && !Words(name).Contains("possible");

    public static bool IsOption(string name) => Has(name, Options) && !IsKey(name) && !IsId(name) && !IsDuration(name);

    /// <summary>Whether it names a person's id, as "Student number" does and "section_id" does not.</summary>
    public static bool IsId(string name)
    {
        var words = Words(name);
        var isWordedSo = words.Length <= MaxWords
            && words.Any(Ids.Contains)
            && words.All(word => Ids.Contains(word) || Persons.Contains(word));
        if (isWordedSo)
        {
            return true;
        }

        var simple = Tables.ColumnRole.Simplify(name);
        return simple is "username" or "loginname" or "screenname" or "accountname" or "usubjid" or "subjid"
            || (simple is [.., 'i', 'd'] && Persons.Contains(simple[..^2]));
    }

    public static bool IsPersonName(string name) => PartOfName(name) != 0
        || (Words(name) is [.., "name"] words && words.All(Persons.Contains) && !IsId(name));

    /// <summary>1 for a given name, −1 for a family name, and otherwise 0.</summary>
    public static int PartOfName(string name) => Tables.ColumnRole.Simplify(name) switch
    {
        "firstname" or "first" or "givenname" or "forename" or "fname" or "vorname" or "prénom" => 1,
        "lastname" or "last" or "familyname" or "surname" or "lname" or "nachname" or "nom" => -1,
        _ => 0,
    };

    public static bool IsAttempt(string name) =>
        Words(name) is ["attempt" or "try" or "attempts"] or ["attempt", "no" or "number" or "nr"];

    public static bool IsStart(string name) => Words(name).Any(word => word is "start" or "started" or "created");

    public static bool IsBirthday(string name) =>
        Words(name).Any(word => word is "birth" or "born" or "dob" or "birthday" or "birthdate");

    public static bool IsItem(string name) => Has(name, Items);

    /// <summary>Whether it names what a row of a long table asks.</summary>
    public static bool IsStimulus(string name) =>
        IsItem(name)
        || Words(name).Any(word =>
            word is "stimulus" or "content" or "stim" or "prompt" or "statement" or "word" or "qn");

    public static bool IsRemark(string name) => Has(name, Remarks);

    /// <summary>The words of a name in lower case, parted at punctuation, numbers and capitals.</summary>
    public static string[] Words(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    private static bool Has(string name, FrozenSet<string> known) =>
        Words(name) is { Length: <= MaxWords } words && words.Any(known.Contains);

    private static FrozenSet<string> Set(string words) => words.Split(' ').ToFrozenSet();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    // A number that is followed by the question itself, as in "Q3: How often..." or "12. I sleep well".
    [GeneratedRegex(@"\A(?<start>\p{L}{0,8}[ .]{0,2}[0-9]+)(?:[.:)] +| +[-–] +)\S+ +\S")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+")]
    private static partial Regex Word();
}
