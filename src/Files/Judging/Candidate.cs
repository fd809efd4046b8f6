using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>A column of a wide table that may be an item.</summary>
internal sealed class Candidate
{
    /// <summary>No usual scale has more categories, or higher codes.</summary>
    private const int MaxCode = 20;

    private const int MaxMarks = 6;
    private const double FinestStep = 0.1;

    private readonly Survey survey;
    private readonly List<double> body;
    private double[]? scores;

    public Candidate(ItemAnswers item, string name, Survey survey, LabelScale? givenScale)
    {
        (Item, Name, this.survey) = (item, name, survey);
        Profile = survey[item.Column];
        Shape = HeaderWords.Shape(name);
        Scale = Profile.IsText ? givenScale ?? Profile.Scales().FirstOrDefault() : null;
        body = Profile.HasNumberedLabels
            ? [.. Profile.Texts.Keys.Select(text => (double)WrittenAnswer.NumberIn(text)!).Concat(Profile.Numbers.Keys)]
            : MissingCodes.Body(Profile);
        (Lowest, Highest) = (body.DefaultIfEmpty().Min(), body.DefaultIfEmpty().Max());
    }

    public ItemAnswers Item { get; set; }

    public int Column => Item.Column;

    public string Name { get; }

    public Profile Profile { get; }

    /// <summary>What it shares with the other columns of its family, if it has one.</summary>
    public string? Shape { get; }

    /// <summary>The usual scale that has its labels.</summary>
    public LabelScale? Scale { get; }

    /// <summary>Why it is an item, once that is known.</summary>
    public string? Evidence { get; set; }

    /// <summary>The key under which it will be read, from whatever source.</summary>
    public string? Key { get; set; }

    /// <summary>Its lowest number that is no missing code.</summary>
    public double Lowest { get; }

    public double Highest { get; }

    public bool IsKeyed => Key is not null || Item.KeyColumn != Columns.None;

    public bool IsNumeric => !IsKeyed && (!Profile.IsText || Profile.HasNumberedLabels);

    /// <summary>Whether it holds texts that neither a key nor a usual scale puts in order.</summary>
    public bool IsUnordered => !IsKeyed && !IsNumeric && Scale is null;

    public int Categories => IsKeyed ? 2 : IsNumeric ? body.Count : Profile.Texts.Count;

    /// <summary>Whether its numbers are too many, too large or too fine for codes, as ages and durations are.</summary>
    public bool IsMeasure
    {
        get
        {
            var areMarks = Lowest == 0 && body.Count <= MaxMarks && (Shape is not null || Highest == 100);
            if (!IsNumeric || areMarks)
            {
                return false;
            }

            var large = Profile.Numbers.Where(code => code.Key > MaxCode && body.Contains(code.Key));
            return Profile.HasMany
                || body.Count > MaxCode + 1
                || large.Sum(code => code.Value) * 3 > Profile.Given
                || (Profile.HasFractions && body.Count > 3 && MarkSteps.Of(body) is not >= FinestStep);
        }
    }

    /// <summary>Its answers in the survey's rows, as numbers in the order of their codes. NaN is a gap.</summary>
    public double[] Scores => scores ??= Score();

    private double[] Score()
    {
        var coder = new Coder(new Coding { Key = Key }, Item.KeyColumn != Columns.None);
        double? Of(SurveyRow row) =>
            Key is null && Item.KeyColumn != Columns.None ? coder.Code(row[Column], row[Item.KeyColumn])
            : IsKeyed ? coder.Code(row[Column])
            : Scale is not null ? (Scale.PlaceOf(row[Column]) is >= 0 and var place ? place : null)
            : (WrittenAnswer.NumberIn(row[Column]) ?? coder.Code(row[Column])) is { } code && IsInBody(code) ? code
            : null;
        return [.. survey.Rows.Select(row => Of(row) ?? double.NaN)];
    }

    private bool IsInBody(double code) => double.IsFinite(code) && (Profile.HasMany || body.Contains(code));
}
