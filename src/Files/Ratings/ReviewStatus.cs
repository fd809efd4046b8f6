using System.Collections.Frozen;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>A column that says whether a shop shows each review.</summary>
/// <param name="Column">The column.</param>
/// <param name="HidesWhen">The flag that marks a review as not shown, or null if only words do.</param>
internal sealed record ReviewStatus(ColumnProfile Column, bool? HidesWhen)
{
    private static readonly FrozenSet<string> StatusNames = Set("status state curated moderation visibility approval");
    private static readonly FrozenSet<string> ShownNames = Set("published approved visible public");
    private static readonly FrozenSet<string> HiddenNames = Set("spam hidden deleted removed trashed rejected unpublished");
    private static readonly FrozenSet<string> Qualifiers = Set("marked as flag publish publication");

    // Judge.me shows a review that is "not-yet" curated, unless the shop has turned that off.
    private static readonly Statuses Shown = new("published,publish,approved,approve,ok,visible,public,live,not-yet");
    private static readonly Statuses Open = new("active,accepted,verified,featured,new,enabled");

    private static readonly Statuses Hidden = new(
        "spam,trash,trashed,post-trashed,unpublished,not published,not_published,unapproved,not approved,not_approved,"
        + "disapproved,hidden,awaiting moderation,pending moderation,pending approval,awaiting approval,unmoderated");

    /// <summary>Words that may as well be an order's status.</summary>
    private static readonly Statuses Withheld = new(
        "pending,hold,on hold,rejected,declined,denied,deleted,removed,flagged,archived,draft,blocked,inactive,disabled");

    /// <summary>Null for a column that is not a review's status.</summary>
    public static ReviewStatus? Of(ColumnProfile column)
    {
        if (column.Says(Orders, Replies, Raters, Products, Headlines) || OtherColumns.IsText(column))
        {
            return null;
        }

        var isFlag = column.Values.All(cell => YesOrNo.Read(cell) is not null || IsStatus(cell));
        if (isFlag && column.SaysOnly(ShownNames, HiddenNames, StatusNames, Fillers, Qualifiers)
            && column.Says(ShownNames, HiddenNames))
        {
            return new(column, HidesWhen: column.Says(HiddenNames));
        }

        var isTelling = column.Values.Any(cell => Shown.Has(cell) || Hidden.Has(cell));
        var isStatus = IsNamed(column)
            ? column.Values.All(IsStatus) || (isTelling && column.Mostly(IsStatus)) || column.Values.Any(Hidden.Has)
            : isTelling && column.Values.All(IsStatus) && !column.Values.All(cell => cell is "ok" or "OK" or "Ok");
        return isStatus ? new(column, HidesWhen: null) : null;
    }

    /// <summary>Whether a column is named as the review's status, whatever it holds.</summary>
    public static bool IsNamed(ColumnProfile column) =>
        column.Says(StatusNames) && column.SaysOnly(StatusNames, ShownNames, Fillers, Qualifiers, Keys);

    /// <summary>Why a review with this cell is not shown, or null if it is.</summary>
    public string? Reason(ReadOnlySpan<char> cell)
    {
        if (Hidden.Has(cell) || Withheld.Has(cell))
        {
            return $"marked as {cell.ToString().ToLowerInvariant()}";
        }

        return HidesWhen is null || YesOrNo.Read(cell) != HidesWhen ? null
            : HidesWhen == true ? $"marked as {Column.Noun(Fillers, Qualifiers, StatusNames)}"
            : $"not {Column.Noun(Fillers, Qualifiers, StatusNames)}";
    }

    private static bool IsStatus(string cell) => Shown.Has(cell) || Open.Has(cell) || Hidden.Has(cell) || Withheld.Has(cell);

    private sealed class Statuses(string listed)
    {
        private readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> words =
            listed.Split(',').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

        public bool Has(string cell) => words.Contains(cell);

        public bool Has(ReadOnlySpan<char> cell) => words.Contains(cell);
    }
}
