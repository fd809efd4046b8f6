using System.Text;
using CsCheck;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Estimation.Responses;
using Ogive.Files.Ratings;

namespace Ogive.Files.Tests;

/// <summary>Files made in memory, and the shortest ways to read them.</summary>
internal static class Saved
{
    public static readonly RatingScale HalfStars = new(0.5, 5, 0.5);

    public static InputFile Text(string text, ReadOptions options = null) => Bytes(Encoding.UTF8.GetBytes(text), options);

    public static InputFile Bytes(byte[] bytes, ReadOptions options = null) => InputFile.From(new MemoryStream(bytes), "data", options);

    public static List<RatingRow> Ratings(string text, ReadOptions options = null) => Ratings(Text(text, options));

    public static List<RatingRow> Ratings(InputFile file)
    {
        using (file)
        {
            using var ratings = RatingFile.Read(file, HalfStars);
            return [.. ratings.Rows()];
        }
    }

    public static IEnumerable<(string Person, string Item, int Code)> Triples(this ResponseData data) =>
        Enumerable.Range(0, data.PersonCount).SelectMany(person =>
            data.ResponsesOf(person).ToArray().Select(response => (data.PersonId(person), data.ItemIds[response.Item], response.Code)));

    /// <summary>Checks the same cases on every run: a seed fixes only CsCheck's first iteration, so they are drawn as one.</summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> check) =>
        cases.Array[count].Sample(drawn => Assert.All(drawn, check), seed: "0N0XIzNsQ0O2", iter: 1, threads: 1, print: _ => "");

    public static string Refusal(Func<object> read) => Assert.ThrowsAny<InvalidInputException>(read).Message;
}
