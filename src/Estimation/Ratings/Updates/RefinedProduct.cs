using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>A product as its last refinement left it. The site of a refined rating is derived again from this, to withdraw it.</summary>
/// <param name="Mean">The mean of quality.</param>
/// <param name="Variance">The variance of quality.</param>
/// <param name="Count">The ratings that were refined; zero if the product never was.</param>
/// <param name="FadePerRating">How fast drift had lately been fading the older ratings.</param>
/// <param name="WithdrawnShare">The share of the refined ratings' weight that has been withdrawn since.</param>
internal readonly record struct RefinedProduct(float Mean, float Variance, int Count, float FadePerRating, float WithdrawnShare = 0)
{
    public const int Size = 5 * 4;
    public const float MaxWithdrawnShare = 0.99f;

    public static RefinedProduct Read(ref FieldReader reader) =>
        new(reader.ReadSingle(), reader.ReadSingle(), reader.ReadInt32(), reader.ReadSingle(), reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        writer.Write(Mean);
        writer.Write(Variance);
        writer.Write(Count);
        writer.Write(FadePerRating);
        writer.Write(WithdrawnShare);
    }
}
