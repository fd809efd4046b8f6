using Ogive.Estimation.Ratings;
using Ogive.Files;
using Ogive.Files.Ratings;

namespace Ogive.Estimation.Benchmarks.Ratings;

/// <summary>Ratings of one to five stars in time order, with room for all their raters and products.</summary>
internal sealed record RatingData(IndexedRating[] Ratings, int Raters, int Products)
{
    public static RatingData MovieLens() => Read("movielens-100k.tsv");

    public static RatingData Read(string name)
    {
        var path = Benchmark.ReferenceFile($"ratings/{name}");
        using var file = InputFile.Open(File.Exists(path) ? path : throw new FileNotFoundException($"It needs {path}."));
        using var rows = RatingFile.Read(file, RatingScale.FiveStars);
        var (raters, products) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        var ratings = rows.Rows()
            .Select(row => new IndexedRating(Number(raters, row.Rater), Number(products, row.Product), (int)row.Rating - 1, row.Time))
            .ToArray();
        return new(ratings, raters.Count, products.Count);

        static int Number(Dictionary<string, int> numbers, string id) => numbers[id] = numbers.GetValueOrDefault(id, numbers.Count);
    }

    public (RatingData Training, IndexedRating[] HeldOut) HoldOutEveryFifth() =>
        (this with { Ratings = [.. Ratings.Where((_, index) => index % 5 != 4)] }, [.. Ratings.Where((_, index) => index % 5 == 4)]);
}
