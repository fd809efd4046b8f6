using Ogive.Estimation.Items;
using Ogive.Files.Banks;
using Ogive.Files.Ratings;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests;

/// <summary>Every kind of file, in every form, against the values that were put in.</summary>
public sealed class SavedFormTests
{
    private static readonly object[][] LongRatings =
    [
        ["rater", "product", "rating", "time"],
        ["007", "Café, \"Le Bon\"", 3.5, 1_700_000_300],
        ["7", "#1", 4, 1_700_000_100],
        ["Zoë", "Café, \"Le Bon\"", 1, 1_700_000_200],
        ["7", "a/b", 5, null],
    ];

    private static readonly (string Person, string Item, int Code)[] Answers =
        [("007", "Q1", 1), ("007", "Qué", 0), ("007", "Q3", 2), ("7", "Q1", 0), ("7", "Q3", 1), ("Zoë", "Qué", 1)];

    private static readonly object[][] WideResponses =
        [["person", "Q1", "Qué", "Q3"], ["007", 1, 0, 2], ["7", 0, null, 1], ["Zoë", null, 1, null]];

    public static TheoryData<string> EachForm => Forms.Names;

    [Theory, MemberData(nameof(EachForm))]
    public void Ratings_one_to_a_row(string form)
    {
        var rows = Saved.Ratings(Forms.Open(form, LongRatings));

        Assert.Equal(
            [("7", "#1", 4, 1_700_000_100_000), ("Zoë", "Café, \"Le Bon\"", 1, 1_700_000_200_000),
                ("007", "Café, \"Le Bon\"", 3.5, 1_700_000_300_000), ("7", "a/b", 5, null)],
            rows.Select(row => (row.Rater, row.Product, row.Rating, row.Time)));
        Assert.Equal(Saved.Ratings(Forms.Open("clean", LongRatings)).Select(row => row.EventId), rows.Select(row => row.EventId));
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Ratings_in_a_matrix(string form)
    {
        object[][] matrix = [["rater", "Café", "b", "007"], ["ann", 4, null, 2.5], ["bob", null, 1, 5], ["cy", 3, null, null]];

        Assert.Equal(
            [("ann", "007", 2.5), ("ann", "Café", 4), ("bob", "007", 5), ("bob", "b", 1), ("cy", "Café", 3)],
            Saved.Ratings(Forms.Open(form, matrix)).Select(row => (row.Rater, row.Product, row.Rating)).Order());
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Pairs(string form)
    {
        using var file = Forms.Open(form, [["rater", "product"], ["Zoë", "b, c"], ["007", "a"], ["Zoë", "a"]]);

        Assert.Equal([("Zoë", "b, c"), ("007", "a"), ("Zoë", "a")], PairFile.Read(file).Select(pair => (pair.Rater, pair.Product)));
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Titles(string form)
    {
        using var file = Forms.Open(form, [["movieId", "title"], ["1", "Amélie, or \"Le Fabuleux\""], ["01", "Se7en: 1995"], ["x", "Up"]]);

        Assert.Equal(
            new Dictionary<string, string> { ["1"] = "Amélie, or \"Le Fabuleux\"", ["01"] = "Se7en: 1995", ["x"] = "Up" },
            TitleFile.Read(file));
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Responses_a_person_to_a_row(string form) => HoldsTheAnswers(form, WideResponses);

    [Theory, MemberData(nameof(EachForm))]
    public void Responses_one_to_a_row(string form) =>
        HoldsTheAnswers(form, [["person", "item", "response"],
            .. Answers.Select(answer => new object[] { answer.Person, answer.Item, answer.Code }), ["7", "Qué", null]]);

    [Theory, MemberData(nameof(EachForm))]
    public void Groups(string form)
    {
        using var file = Forms.Open(form, [["person", "group"], ["007", "Zürich"], ["7", "North, East"], ["p3", null], ["p4", "Zürich"]]);

        Assert.Equal(new Dictionary<string, string> { ["007"] = "Zürich", ["7"] = "North, East", ["p4"] = "Zürich" }, GroupFile.Read(file));
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Scores(string form)
    {
        using var file = Forms.Open(form, [["person", "theta", "se", "group"], ["007", -1.234, 0.5, "é"], ["7", 2, 0.375, null]]);

        Assert.True(ScoreFile.Holds(file));
        Assert.Equal([new("007", -1.234, 0.5, "é", 1), new("7", 2, 0.375, null, 1)], ScoreFile.Read(file));
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Banks_in_difficulty_form(string form)
    {
        using var file = Forms.Open(
            form, [["id", "a", "b", "c", "d", "group"], ["007", 1.5, -2, 0.25, 0.875, "Écoute"], ["7", 2, 1.125, null, null, null]]);

        Assert.Equal(
            [("007", ItemModel.ThreeParameter, 1.5, 3, 0.25, 0.875, "Écoute"), ("7", ItemModel.TwoParameter, 2, -2.25, 0, 1, null)],
            BankFile.Read(file).Items.Select(
                item => (item.Id, item.Model, item.Slope, item.Intercepts.Single(), item.Guessing, item.UpperAsymptote, item.Group)));
    }

    [Theory, MemberData(nameof(EachForm))]
    public void Banks_in_slope_intercept_form(string form)
    {
        using var file = Forms.Open(form, [["id", "a1", "d1", "d2", "d3"], ["é", 1.25, 2, 0.5, -1.125], ["N2", 2, 1.5, -1, null]]);

        Assert.Equal(
            [("é", ItemModel.Graded, 1.25, "2 0.5 -1.125"), ("N2", ItemModel.Graded, 2, "1.5 -1")],
            BankFile.Read(file).Items.Select(item => (item.Id, item.Model, item.Slope, string.Join(' ', item.Intercepts))));
    }

    private static void HoldsTheAnswers(string form, object[][] table)
    {
        using var file = Forms.Open(form, table);
        var data = ResponseFile.Read(file).Data;
        using var events = ResponseEventFile.Read(file);

        Assert.Equal(Answers, data.Triples());
        Assert.Equal(Answers, events.Rows().Select(row => (row.Person, row.Item, row.Response)));
    }
}
