namespace Ogive.Files.Tests.Responses;

internal enum AnswerKind
{
    Binary,
    Likert,
    HalfMarks,
}

/// <summary>Simulated answers under a graded model, as categories from 0. Null is no answer.</summary>
internal sealed class CleanTable
{
    private static readonly string[] Words =
        "sleep appetite worry energy focus mood pain walking stairs dressing guilt hope fractions angles".Split(' ');

    public CleanTable(Random random)
    {
        Kind = random.Pick(
            AnswerKind.Binary, AnswerKind.Binary, AnswerKind.Binary,
            AnswerKind.Likert, AnswerKind.Likert,
            AnswerKind.HalfMarks);
        Categories = Kind switch { AnswerKind.Binary => 2, AnswerKind.HalfMarks => 3, _ => random.Pick(4, 5, 5) };
        Items = NameItems(random, random.Next(5, 13));
        var items = Items
            .Select(_ => (Slope: 0.8 + (1.4 * random.NextDouble()), Place: 0.7 * random.Normal()))
            .ToList();
        var gaps = random.Pick(0, 0, 0.03);
        int? Answer(double theta, int item)
        {
            var uniform = random.NextDouble();
            var latent = (items[item].Slope * (theta - items[item].Place)) + Math.Log(uniform / (1 - uniform));
            return random.NextDouble() < gaps
                ? null
                : Enumerable.Range(1, Categories - 1).Count(step => latent > 1.3 * (step - (Categories / 2.0)));
        }

        // Some are longer than the first rows by which a plain file is judged.
        var persons = random.Next(10) switch
        {
            < 3 => random.Next(18, 40),
            < 9 => random.Next(40, 130),
            _ => random.Next(310, 380),
        };
        Rows = [.. Enumerable.Range(0, persons).Select(_ => random.Normal())
            .Select(theta => Items.Select((_, item) => Answer(theta, item)).ToArray())];
    }

    public AnswerKind Kind { get; }

    public int Categories { get; }

    public string[] Items { get; }

    public int?[][] Rows { get; }

    public bool HasGaps => Rows.Any(row => row.Contains(null));

    private static string[] NameItems(Random random, int count)
    {
        var name = random.Pick<Func<int, string>>(
            item => $"q{item + 1}",
            item => $"Item_{item + 1:00}",
            item => $"Q. {item + 1}",
            item => $"{(item % 2 == 0 ? "anx" : "dep")}{(item / 2) + 1}",
            item => Words[item],
            item => $"How is your {Words[item]}, on the whole?",
            item => $"{item + 1}. Décrivez the {Words[item]} of last week");
        return [.. Enumerable.Range(0, count).Select(name)];
    }
}

internal static class Draws
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
