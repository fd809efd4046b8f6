namespace Ogive.Files.Ratings;

/// <summary>The columns by which a pool already holds a file's ratings.</summary>
public sealed class HeldColumns
{
    internal HeldColumns(int rater, int product, int time) => (Rater, Product, Time) = (rater, product, time);

    internal int Rater { get; }

    internal int Product { get; }

    internal int Time { get; }
}
