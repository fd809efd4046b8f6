using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Leaves out the rows of a review export that are no published rating of a product, and says so.</summary>
internal sealed class ReviewFilter
{
    public const string KeepFlag = "--keep-unpublished";

    private const string Unrated = "without a rating";
    private const string OfTheShop = "without a product";

    private readonly Table table;
    private readonly ReviewStatus[] statuses;
    private readonly int[] products;
    private readonly int rating;
    private readonly bool isExport;
    private readonly bool zeroIsUnrated;
    private readonly bool hasDefaultProduct;

    public ReviewFilter(ReviewTable reviews, RatingScale scale, bool hasDefaultProduct)
    {
        table = reviews.Table;
        this.hasDefaultProduct = hasDefaultProduct;
        var columns = table.Columns;
        var keepsAll = table.File.Options.KeepUnpublished;
        var free = columns.Free.Select(index => reviews.All[index]).Where(own => !reviews.IsOfAComment(own)).ToList();
        var found = free.Select(ReviewStatus.Of).OfType<ReviewStatus>().ToArray();
        foreach (var status in found)
        {
            columns.Consult(status.Column.Index, "whether the review is published");
        }

        statuses = keepsAll ? [] : found;
        if (!keepsAll && found is [] && free.Find(IsCodedStatus) is { } coded)
        {
            table.File.Warn(
                $"the codes under {coded.Quoted} are not known, so every row was read as published. "
                + "Remove any that is not.");
        }

        var isWordPress = reviews.IsWordPress;
        rating = columns[ColumnRole.Rating];
        isExport = reviews.HasText || isWordPress;
        zeroIsUnrated = isWordPress && !scale.TryGetLevel(0, out _);
        products = columns[ColumnRole.Product] == Columns.None ? [] :
        [
            .. reviews.All.Where(ProductChooser.IsCandidate).Select(column => column.Index),
            columns[ColumnRole.Product],
        ];
    }

    /// <summary>Whether the current row is about the shop, or about nothing that it names.</summary>
    public bool LacksProduct()
    {
        var isBlank = true;
        foreach (var column in products)
        {
            if (ProductChooser.IsWholeShop(table[column]))
            {
                return true;
            }

            isBlank &= table[column].IsEmpty;
        }

        return isBlank;
    }

    /// <summary>Counts the current row as left out, if it should be.</summary>
    public bool LeavesOut()
    {
        var reason = Unpublished()
            ?? (isExport && IsUnrated() ? Unrated : null)
            ?? (isExport && !hasDefaultProduct && LacksProduct() ? OfTheShop : null);
        if (reason is not null)
        {
            table.LeaveOutRow(reason);
        }

        return reason is not null;
    }

    /// <summary>Tells of the rows left out, and refuses the file if they were all that it had.</summary>
    public void Settle(long ratings)
    {
        foreach (var status in statuses.Where(status => status.Unknown is not null))
        {
            table.File.Warn(
                $"the status {Wording.Quote(status.Unknown)} under {status.Column.Quoted} is not known, "
                + "so its rows were read as published. If they are not, remove them.");
        }

        foreach (var rows in table.LeftOut.All)
        {
            var advice = rows.Reason switch
            {
                Unrated => "A shop's replies have none.",
                OfTheShop => $"To count reviews of the shop as a product's, give {ProductChooser.ProductFlag} shop.",
                _ => $"To read such rows, give {KeepFlag}.",
            };
            var count = Wording.Count(rows.Count, "row");
            var text = $"left out {count} {rows.Reason}, from line {rows.FirstLine}. {advice}";
            if (ratings == 0 && table.File.BadRowCount == 0 && rows == table.LeftOut.All[^1])
            {
                throw table.File.Fault($"no rating remains: {text}");
            }

            table.File.Warn(text);
        }
    }

    private static bool IsCodedStatus(ColumnProfile column) =>
        ReviewStatus.IsNamed(column) && column.Distinct > 1 && (column.SimpleName != "state" || column.HoldsNumbers);

    private bool IsUnrated() => table.IsMissing(table[rating]) || (zeroIsUnrated && table[rating] is "0");

    private string? Unpublished()
    {
        foreach (var status in statuses)
        {
            if (status.Reason(table[status.Column.Index]) is { } reason)
            {
                return reason;
            }
        }

        return null;
    }
}
