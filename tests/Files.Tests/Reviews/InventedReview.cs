namespace Ogive.Files.Tests.Reviews;

/// <summary>One row of a shop's records. A guest has no account, and reviews once.</summary>
internal sealed record InventedReview(
    int Number, int Person, bool IsGuest, int Product, int Stars, DateTime Time, bool IsSpam)
{
    public static List<InventedReview> Draw(Random random, bool withGuests, bool withSpam)
    {
        var count = random.Next(20) == 0 ? random.Next(320, 500) : random.Next(12, 70);
        var products = random.Next(2, Math.Max(4, count / 3));
        var mostByOne = random.Next(1, 5);
        var pairs = Enumerable.Range(0, count).SelectMany(person =>
        {
            var isGuest = withGuests && person > 2 && random.Next(3) == 0;
            return Enumerable.Range(0, products)
                .OrderBy(_ => random.Next())
                .Take(isGuest ? 1 : random.Next(1, mostByOne + 1))
                .Select(product => (person, isGuest, product));
        });
        var reviews = pairs.Take(count).Select((pair, number) => new InventedReview(
            number,
            pair.person,
            pair.isGuest,
            pair.product,
            Stars: Math.Min(5, random.Next(1, 8)),
            new DateTime(2024, 1, 13, 0, 0, 0, DateTimeKind.Utc).AddMinutes(random.Next(500_000)),
            IsSpam: withSpam && number > 0 && random.Next(8) == 0));
        Func<InventedReview, long>[] orders =
        [
            review => review.Time.Ticks, review => -review.Time.Ticks, review => review.Product,
            review => -review.Stars, review => review.Person,
        ];
        return [.. reviews.OrderBy(orders[random.Next(orders.Length)])];
    }
}
