using System.Collections.Frozen;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>A column that says whether a shop shows each review.</summary>
/// <param name="column">The column.</param>
/// <param name="hidesWhen">The flag that marks a review as not shown, or null if only words do.</param>
internal sealed class ReviewStatus(ColumnProfile column, bool? hidesWhen)
{
    /// <summary>Bounds the reasons that a column can give, however many different cells it has.</summary>
    private const int MaxSpellings = 30;

    private static readonly FrozenSet<string> Qualifiers = Set("marked as flag publish publication");

    private readonly Dictionary<string, string?> reasons = [];

    public ColumnProfile Column => column;

    /// <summary>The first cell met that says neither that a review is shown nor that it is not.</summary>
    public string? Unknown { get; private set; }

    /// <summary>Null for a column that is not a review's status.</summary>
    public static ReviewStatus? Of(ColumnProfile column)
    {
        if (column.Says(Orders, Replies, Raters, Products, Headlines) || OtherColumns.IsText(column))
        {
            return null;
        }

        if (IsDeletionTime(column))
        {
            return new(column, hidesWhen: null);
        }

        var said = column.Values.Distinct().ToLookup(StatusWords.Read);
        if (column.Says(ShownNames, HiddenNames)
            && column.SaysOnly(ShownNames, HiddenNames, StatusNames, Fillers, Qualifiers)
            && (column.Values is [] || column.Values.Any(IsFlagOrStatus)))
        {
            return new(column, hidesWhen: column.Says(HiddenNames));
        }

        var isTelling = said.Contains(Publication.Shown) || said.Contains(Publication.Hidden);
        var isAllKnown = !said.Contains(Publication.Unknown);
        var isStatus = IsNamed(column)
            ? isTelling || isAllKnown
            : isAllKnown && said.Contains(Publication.Shown) && said.Count > 1 && column.Distinct <= StatusWords.Most;
        return isStatus ? new(column, hidesWhen: null) : null;
    }

    /// <summary>Whether a column is named as the review's status, whatever it holds.</summary>
    public static bool IsNamed(ColumnProfile column) =>
        column.Says(StatusNames) && column.SaysOnly(StatusNames, ShownNames, Fillers, Qualifiers, Keys);

    /// <summary>Why a review with this cell is not shown, or null if it is.</summary>
    public string? Reason(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
        {
            return null;
        }

        if (IsDeletionTime(column))
        {
            return cell.ContainsAnyInRange('1', '9') ? "marked as deleted" : null;
        }

        if (reasons.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var known))
        {
            return known;
        }

        var text = cell.ToString();
        var reason = WorkOut(text);
        return reasons.Count < MaxSpellings ? reasons[text] = reason : reason is null ? null : "not published";
    }

    private static bool IsFlagOrStatus(string cell) =>
        YesOrNo.Read(cell) is not null || StatusWords.Read(cell) != Publication.Unknown;

    private static bool IsDeletionTime(ColumnProfile column) => column.SimpleName is "deletedat" or "deletedon";

    private string? WorkOut(string cell)
    {
        if (hidesWhen is not null && YesOrNo.Read(cell) is { } flag)
        {
            var state = column.Words.Last(word => ShownNames.Contains(word) || HiddenNames.Contains(word));
            return flag != hidesWhen ? null : flag ? $"marked as {state}" : $"not {state}";
        }

        var said = StatusWords.Read(cell);
        if (said == Publication.Unknown && !Cells.IsMissing(cell))
        {
            Unknown ??= cell;
        }

        return said is Publication.Hidden or Publication.Withheld ? $"marked as {cell.ToLowerInvariant()}" : null;
    }
}
