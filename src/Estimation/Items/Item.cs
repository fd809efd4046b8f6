using System.Collections.Immutable;

namespace Ogive.Estimation.Items;

/// <summary>
/// An immutable item in slope-intercept form. Members that take one θ are for items of one dimension; with more, pass
/// <see cref="Eta"/> to <see cref="Curve"/>.
/// </summary>
public sealed record Item
{
    public const int MaxCategories = 255;

    /// <summary>The largest size of a slope or intercept. It keeps every sum of squares finite.</summary>
    public const double MaxParameter = 1e6;

    private readonly ImmutableArray<int> codes;
    private readonly ItemErrors? errors;

    /// <exception cref="InvalidInputException">The parameters do not describe an item of this model.</exception>
    public Item(
        string id,
        ItemModel model,
        ImmutableArray<double> slopes,
        ImmutableArray<double> intercepts,
        double guessing = 0,
        double upperAsymptote = 1,
        Link link = Link.Logistic)
    {
        (Id, Model, Slopes, Intercepts, Guessing, UpperAsymptote, Link) = (id, model, slopes, intercepts, guessing, upperAsymptote, link);
        var fault = Fault();
        Require(fault is null, fault);
        Slope = slopes[0];
        codes = [.. Enumerable.Range(0, Categories)];
        Curve = link == Link.Probit ? new ProbitCurve(intercepts, guessing, upperAsymptote)
            : intercepts.Length == 1 ? new BinaryLogisticCurve(intercepts[0], guessing, upperAsymptote)
            : model == ItemModel.Graded ? new GradedLogisticCurve(intercepts)
            : new PartialCreditCurve(intercepts);
    }

    public string Id { get; }

    public ItemModel Model { get; }

    /// <summary>One slope to a dimension.</summary>
    public ImmutableArray<double> Slopes { get; }

    /// <summary>One intercept to each category above the lowest.</summary>
    public ImmutableArray<double> Intercepts { get; }

    /// <summary>The lower asymptote of a binary item.</summary>
    public double Guessing { get; }

    public double UpperAsymptote { get; }

    public Link Link { get; }

    public ResponseCurve Curve { get; }

    /// <summary>The content group that adaptive tests balance, if any.</summary>
    public string? Group { get; init; }

    /// <summary>The raw code of each category, lowest category first: 0, 1, 2... unless set.</summary>
    public ImmutableArray<int> Codes
    {
        get => codes;
        init
        {
            Require(
                !value.IsDefault && value.Length == Categories && value.Distinct().Count() == Categories,
                $"it has {Categories} categories. Give one code to each, all different.");
            (codes, HasStatedCodes) = (value, true);
        }
    }

    /// <summary>Whether <see cref="Codes"/> was set, so that it is no mere assumption.</summary>
    public bool HasStatedCodes { get; private init; }

    /// <summary>
    /// How files write its answers, such as their key or their labels, as JSON. Estimation passes over it.
    /// </summary>
    public string? Coding { get; init; }

    public ItemErrors? Errors
    {
        get => errors;
        init
        {
            Require(
                value is null || (value.Slopes.Length == Slopes.Length && value.Intercepts.Length == Intercepts.Length
                    && value.Slopes.Concat(value.Intercepts).Append(value.Guessing)
                        .All(error => error is null or (>= 0 and <= double.MaxValue))),
                "its standard errors do not match its parameters. Give one to each slope and intercept, none negative.");
            errors = value;
        }
    }

    public ItemStatistics? Statistics { get; init; }

    /// <summary>What calibration noticed about the item, as lower-case hyphenated names.</summary>
    public ImmutableArray<string> Flags { get; init; } = [];

    public int Categories => Intercepts.Length + 1;

    public int Dimensions => Slopes.Length;

    /// <summary>The slope on the first dimension.</summary>
    public double Slope { get; }

    /// <summary>The difficulty b of a binary item, and the mean of the thresholds or steps of any other. 0 where the slope is 0.</summary>
    public double Location =>
        Slope == 0 ? 0 : -(Model.IsPartialCredit() ? Intercepts[^1] : Intercepts.Sum()) / (Intercepts.Length * Slope);

    /// <summary>The category of a raw code, or −1 where the item has no such code.</summary>
    public int CategoryOf(int code) => codes.AsSpan().IndexOf(code);

    /// <summary>Slopes · θ.</summary>
    public double Eta(ReadOnlySpan<double> theta)
    {
        double eta = 0;
        for (var dimension = 0; dimension < Slopes.Length; dimension++)
        {
            eta += Slopes[dimension] * theta[dimension];
        }

        return eta;
    }

    public double Probability(double theta, int category) => Curve.Probability(Slope * theta, category);

    /// <summary>Writes the probability of each category, lowest first.</summary>
    public void Probabilities(double theta, Span<double> probabilities) => Curve.Probabilities(Slope * theta, probabilities);

    public double LogProbability(double theta, int category) => Curve.LogProbability(Slope * theta, category);

    /// <summary>The derivatives of <see cref="LogProbability"/> with respect to θ.</summary>
    public Derivatives LogDerivatives(double theta, int category)
    {
        var (gradient, curvature) = Curve.LogDerivatives(Slope * theta, category);
        return new Derivatives(Slope * gradient, Slope * Slope * curvature);
    }

    /// <summary>The Fisher information about θ.</summary>
    public double Information(double theta) => Slope * Slope * Curve.Information(Slope * theta);

    /// <summary>The mean category.</summary>
    public double ExpectedScore(double theta)
    {
        double score = 0;
        for (var category = 1; category < Categories; category++)
        {
            score += category * Probability(theta, category);
        }

        return score;
    }

    /// <summary>The category that a uniform draw from [0, 1) falls in, at the given η.</summary>
    public int Draw(double eta, double uniform)
    {
        var category = 0;
        while (category < Categories - 1 && (uniform -= Curve.Probability(eta, category)) >= 0)
        {
            category++;
        }

        return category;
    }

    /// <summary>Whether the two items give every raw code the same probability at every ability.</summary>
    public bool HasSameParameters(Item other) =>
        (Link, Guessing, UpperAsymptote, Curve.GetType()) == (other.Link, other.Guessing, other.UpperAsymptote, other.Curve.GetType())
        && Slopes.SequenceEqual(other.Slopes) && Intercepts.SequenceEqual(other.Intercepts) && Codes.SequenceEqual(other.Codes);

    private string? Fault()
    {
        if (string.IsNullOrEmpty(Id) || !Enum.IsDefined(Model) || !Enum.IsDefined(Link))
        {
            return "it lacks an id, a known model or a known link. Give it all three.";
        }

        if (Slopes.IsDefaultOrEmpty || Intercepts.IsDefaultOrEmpty || Categories > MaxCategories)
        {
            return $"give it at least one slope, and from 1 to {MaxCategories - 1} intercepts.";
        }

        if (!Slopes.Concat(Intercepts).All(parameter => Math.Abs(parameter) <= MaxParameter))
        {
            return $"a slope or intercept is not a number between -{MaxParameter:N0} and {MaxParameter:N0}. Correct it.";
        }

        return ShapeFault();
    }

    private string? ShapeFault() => Model switch
    {
        _ when Model.IsBinary() && Categories > 2 =>
            $"a {Model.Name()} item has one intercept, not {Intercepts.Length}. Use graded or gpcm for more than two categories.",
        _ when !(Guessing >= 0 && Guessing < UpperAsymptote && UpperAsymptote <= 1) =>
            $"guessing {Guessing} and upper asymptote {UpperAsymptote} must satisfy 0 <= guessing < upper asymptote <= 1.",
        not ItemModel.ThreeParameter when Guessing > 0 || UpperAsymptote < 1 =>
            $"a {Model.Name()} item has no guessing or upper asymptote. Use the 3pl model.",
        ItemModel.Graded when Intercepts.Zip(Intercepts.Skip(1)).Any(pair => pair.First <= pair.Second) =>
            "the intercepts of a graded item must fall from each category to the next (its thresholds must rise). Check their order.",
        _ when Model.IsPartialCredit() && Link == Link.Probit => $"the {Model.Name()} model has no probit form. Use the logistic link.",
        _ => null,
    };

    private void Require(bool condition, string? fault)
    {
        if (!condition)
        {
            throw new InvalidInputException($"Item '{Id}': {fault}");
        }
    }
}
