using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>A product as its last refinement left it. The site of a refined rating is derived again from this, to withdraw it.</summary>
/// <param name="Mean">The mean of quality.</param>
/// <param name="Variance">The variance of quality.</param>
/// <param name="Count">The ratings that were refined; zero if the product never was.</param>
/// <param name="FadePerRating">How fast drift had lately been fading the older ratings.</param>
internal readonly record struct RefinedProduct(float Mean, float Variance, int Count, float FadePerRating)
{
    public const int Size = 4 * 4;

    public static RefinedProduct Read(ref FieldReader reader) =>
        new(reader.ReadSingle(), reader.ReadSingle(), reader.ReadInt32(), reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        writer.Write(Mean);
        writer.Write(Variance);
        writer.Write(Count);
        writer.Write(FadePerRating);
    }
}
