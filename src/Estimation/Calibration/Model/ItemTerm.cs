using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// An item's factor of the likelihood. Its values are its free slopes and then its shape: the intercepts and, for the 3PL,
/// logit(guessing). Subclasses give the curve in η = slopes · θ.
/// </summary>
internal abstract class ItemTerm(ItemPlan plan, CalibrationOptions options)
    : Term(plan.Categories, plan.FreeSlopes + plan.ShapeSize)
{
    public const double MaxSlope = 20;
    public const double MaxIntercept = 60;

    /// <summary>With intercepts within their bounds, this limit on η keeps every probability above 1e-115.</summary>
    protected const double MaxEta = 200;

    private const double MinLognormalSlope = 1e-3;
    private const double MaxLogitGuessing = 12;

    public ItemPlan Plan { get; } = plan;

    public int[] Dimensions { get; } = plan.Dimensions;

    public int FreeSlopes { get; } = plan.FreeSlopes;

    /// <summary>The number of estimated intercepts.</summary>
    public int Intercepts { get; } = plan.Anchor is null ? plan.Categories - 1 : 0;

    public static ItemTerm Of(ItemPlan plan, CalibrationOptions options) => plan switch
    {
        { Anchor: { } anchor } => new AnchorTerm(plan, anchor, options),
        { Model: ItemModel.ThreeParameter } => new GuessingTerm(plan, options),
        { Categories: > 2 } when plan.Model.IsPartialCredit() => new PartialCreditTerm(plan, options),
        _ => new GradedTerm(plan, options),
    };

    /// <summary>The slope on one of <see cref="Dimensions"/>, by its place there.</summary>
    public double Slope(ReadOnlySpan<double> own, int place) => FreeSlopes > 0 ? own[place] : Plan.Anchor?.Slopes[Dimensions[place]] ?? 1;

    /// <inheritdoc cref="ItemModels.Reach"/>
    public int Reach(int k) => Plan.Model.Reach(k);

    [MethodImpl(Simd.Hot)]
    public void Eta(ReadOnlySpan<double> own, Points points, Span<double> eta)
    {
        Simd.Multiply(eta, points.Along(Dimensions[0]), Slope(own, 0));
        for (var place = 1; place < Dimensions.Length; place++)
        {
            Simd.Add(eta, points.Along(Dimensions[place]), Slope(own, place));
        }
    }

    [MethodImpl(Simd.Hot)]
    public sealed override void Evaluate(
        ReadOnlySpan<double> own, int outcome, Points points, Span<double> probabilities, Span<double> scores)
    {
        var length = points.Length;
        Eta(own, points, probabilities);
        if (scores.IsEmpty)
        {
            Respond(own[FreeSlopes..], outcome, probabilities, default, default);
            return;
        }

        var byEta = scores.Slice(Size * length, length);
        Respond(own[FreeSlopes..], outcome, probabilities, scores[(FreeSlopes * length)..(Size * length)], byEta);
        ScoreSlopes(byEta, points, scores);
    }

    /// <summary>Writes the scores of the slopes, which come first, from the score of η.</summary>
    [MethodImpl(Simd.Inline)]
    public void ScoreSlopes(ReadOnlySpan<double> byEta, Points points, Span<double> scores)
    {
        for (var place = 0; place < FreeSlopes; place++)
        {
            Simd.Multiply(scores.Slice(place * byEta.Length, byEta.Length), byEta, points.Along(Dimensions[place]));
        }
    }

    /// <summary>A slope acts through η, which moves each intercept by its reach, so its curvature follows from the shape's.</summary>
    [MethodImpl(Simd.Hot)]
    public sealed override void AddCurvature(
        ReadOnlySpan<double> own, int outcome, Points points, ReadOnlySpan<double> weights, TermRows rows, Span<double> square)
    {
        for (var first = 0; first < Size - FreeSlopes; first++)
        {
            for (var second = 0; second < Size - FreeSlopes; second++)
            {
                if (Bend(own[FreeSlopes..], outcome, first, second, rows.Scores.AsSpan(FreeSlopes * points.Length), rows.Spare))
                {
                    Simd.Multiply(rows.Spare, rows.Spare, weights);
                    AddBend(first, second, points, rows, square);
                }
            }
        }
    }

    public sealed override (double Lower, double Upper) Bounds(int index)
    {
        if (index < FreeSlopes)
        {
            return (options.LogSlopePrior is null ? -MaxSlope : MinLognormalSlope, MaxSlope);
        }

        // Holding one rating scale item at a bound would part it from the thresholds that it shares.
        var limit = index >= FreeSlopes + Intercepts ? MaxLogitGuessing
            : Plan.Model == ItemModel.RatingScale ? Item.MaxParameter
            : MaxIntercept * Reach(index - FreeSlopes);
        return (-limit, limit);
    }

    public sealed override PriorDensity Prior(int index, double value)
    {
        if (index < FreeSlopes && options.LogSlopePrior is { } lognormal)
        {
            return PriorDensity.OfLognormal(lognormal, value);
        }

        var prior = index < FreeSlopes ? options.SlopePrior
            : index < FreeSlopes + Intercepts ? options.InterceptPrior
            : options.LogitGuessingPrior;
        return prior is { } normal ? PriorDensity.OfNormal(normal, value) : default;
    }

    /// <summary>
    /// Replaces each η of <paramref name="row"/> with the category's probability. Unless <paramref name="byEta"/> is empty, also writes the
    /// derivatives of its logarithm: by η, and one row for each value of the shape.
    /// </summary>
    protected abstract void Respond(ReadOnlySpan<double> shape, int category, Span<double> row, Span<double> byShape, Span<double> byEta);

    /// <summary>
    /// Writes minus the second derivative of the log-probability by two values of the shape, given the rows of first derivatives.
    /// Returns false instead where it is 0 throughout.
    /// </summary>
    protected abstract bool Bend(
        ReadOnlySpan<double> shape, int category, int first, int second, ReadOnlySpan<double> byShape, Span<double> row);

    /// <summary>
    /// Adds the weighted row in <see cref="TermRows.Spare"/> to the cell of two values of the shape, and to the slopes' cells.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void AddBend(int first, int second, Points points, TermRows rows, Span<double> square)
    {
        var (firstReach, secondReach) = (first < Intercepts ? Reach(first) : 0, second < Intercepts ? Reach(second) : 0);
        square[((FreeSlopes + first) * Size) + FreeSlopes + second] += Simd.Sum(rows.Spare);
        for (var place = 0; place < FreeSlopes; place++)
        {
            Simd.Multiply(rows.Probabilities, rows.Spare, points.Along(Dimensions[place]));
            var moment = Simd.Sum(rows.Probabilities);
            square[(place * Size) + FreeSlopes + second] += firstReach * moment;
            square[((FreeSlopes + first) * Size) + place] += secondReach * moment;
            for (var other = 0; other < FreeSlopes; other++)
            {
                square[(place * Size) + other] += firstReach * secondReach * Simd.Dot(rows.Probabilities, points.Along(Dimensions[other]));
            }
        }
    }
}
