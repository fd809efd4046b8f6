using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Recognises the columns of a review export that are neither its rater nor its product.</summary>
internal static class OtherColumns
{
    public static bool IsText(ColumnProfile column) =>
        column.Words is [.., var last]
        && Texts.Contains(last)
        && !column.Says(Replies, Summaries, Products)
        && !column.HoldsNumbers;

    /// <summary>Whether a name is such as "helpful_votes". A bare "helpfulness" may be what was rated.</summary>
    public static bool CountsVotes(ColumnProfile column) => column.Says(Votes) && column.Words.Length > 1;

    /// <summary>What a column is, if it is a part of the review itself, and so not what was rated.</summary>
    public static string? PartOfReview(ColumnProfile column) => column switch
    {
        { HoldsDates: true } => "holds dates",
        { HoldsEmails: true } => "holds e-mail addresses",
        _ when ColumnRole.Time.Rank(column.SimpleName) >= 0 => "another time",
        _ when column.Says(Replies) && !column.Says(Keys, Names) && column.Words.Length > 1 => "the shop's reply",
        { SimpleName: "reply" or "replies" or "response" } => "the shop's reply",
        _ when column.Says(Orders) => "about the order",
        _ when column.SaysOnly(Fillers, Keys) && column.Says(Keys) && column.Says(Fillers) => "the review's id",
        _ when column.SaysOnly(Fillers, Headlines) && column.Says(Headlines) && column.SimpleName != "subject" =>
            "the review's title",
        _ when IsText(column) => "the review's text",
        _ when column.Says(Votes) => "votes on the review",
        _ when column.Says(Scores) && column.HoldsNumbers => "another rating",
        _ => null,
    };

    /// <summary>What a column is, or null if it may be an id of raters or of products.</summary>
    public static string? Describe(ColumnProfile column) => PartOfReview(column) ?? column switch
    {
        { Values: [] } => "empty",
        _ when ReviewStatus.IsNamed(column) || ReviewStatus.Of(column) is not null => "the review's status",
        { HoldsLinks: true } when !column.Says(Raters) => "holds links",
        { HoldsProse: true } => "holds text",
        { Rows.Length: >= 10, HoldsYesOrNo: true } => "holds yes or no",
        _ when column.Says(Times) && column.Mostly(LikelyTime.IsUnix) => "another time",
        _ when column.Says(Details, Summaries, Replies) && !column.HoldsLinks => "a detail of the review",
        _ when ColumnRole.Title.Rank(column.SimpleName) >= 0 && column.SimpleName != "name" => "the product's name",
        _ => null,
    };
}
