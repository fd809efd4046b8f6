using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>How many raters, products and ratings count in a pool, and the sums of its raters' posterior moments.</summary>
internal struct Census
{
    private RaterMoments ofRaters;

    // Each rater once for each of their ratings. Only the robust method keeps these two in its stored form.
    private RaterMoments ofAuthors;
    private long ratingsByRegulars;

    public long Raters { get; private set; }

    public long Products { get; private set; }

    public long Ratings { get; private set; }

    /// <summary>The share of the ratings whose rater has another that counts; zero without any.</summary>
    public readonly double Overlap => Ratings == 0 ? 0 : (double)ratingsByRegulars / Ratings;

    public static Census Of(RaterState[] raters, ProductState[] products)
    {
        Census census = default;
        Array.ForEach(raters, rater => census.Count(rater, +1));
        Array.ForEach(products, product => census.Count(product, +1));
        return census;
    }

    public static Census Read(BinaryReader reader, PoolRules rules) => new()
    {
        Raters = reader.ReadInt64(),
        Products = reader.ReadInt64(),
        Ratings = reader.ReadInt64(),
        ofRaters = RaterMoments.Read(reader),
        ofAuthors = rules.IsRobust ? RaterMoments.Read(reader) : default,
        ratingsByRegulars = rules.IsRobust ? reader.ReadInt64() : 0,
    };

    public readonly void Write(BinaryWriter writer, PoolRules rules)
    {
        writer.Write(Raters);
        writer.Write(Products);
        writer.Write(Ratings);
        ofRaters.Write(writer);
        if (rules.IsRobust)
        {
            ofAuthors.Write(writer);
            writer.Write(ratingsByRegulars);
        }
    }

    /// <summary>Counts a rater in with a sign of 1, or out with −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(in RaterState rater, int sign)
    {
        if (rater.Count > 0)
        {
            Raters += sign;
            Ratings += sign * rater.Count;
            ratingsByRegulars += rater.Count > 1 ? sign * rater.Count : 0;
            ofRaters.Add(rater.Belief, sign);
            var usual = rater.Leniency with { Mean = rater.Leniency.Mean + rater.Usual.Offset };
            ofAuthors.Add(rater.Belief with { Leniency = usual }, sign * rater.Count);
        }
    }

    /// <summary>Counts a product in with a sign of 1, or out with −1.</summary>
    public void Count(in ProductState product, int sign) => Products += product.Count > 0 ? sign : 0;

    /// <summary>The belief about a rater drawn at random from the pool, with the mean and covariance of all its raters together.</summary>
    public readonly RaterBelief RandomRater(in RaterBelief prior) => Raters == 0 ? prior : ofRaters.Mixture(Raters);

    /// <summary>The same for the author of a rating drawn at random, at their usual leniency.</summary>
    public readonly RaterBelief RandomAuthor(in RaterBelief prior) => Ratings == 0 ? prior : ofAuthors.Mixture(Ratings);
}
