using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>The columns of a table with a header and one rating to a row. Choosing them changes nothing.</summary>
internal sealed record ReviewColumns(
    ReviewTable Table, ColumnChoice Rater, ColumnChoice Product, ColumnChoice Rating, ColumnChoice Time)
{
    /// <summary>The one column that would be left for the rater, if only the usual names had roles.</summary>
    public ColumnProfile? LoneSpare { get; private init; }

    /// <param name="hasDefaultProduct">Whether the user has named the product of rows that name none.</param>
    public static ReviewColumns Choose(ReviewTable table, RatingScale scale, bool hasDefaultProduct)
    {
        var columns = table.Table.Columns;
        var noRater = table.NoRater;
        var unnamed = table.Free.Except(RatingColumns.Kind.Roles.SkipLast(1).Select(table.Named)).ToList();
        table.Claim(new(table.Named(ColumnRole.EventId)));

        var product = table.Claim(ProductChooser.ByName(table));
        var hasProduct = product.Column is not null || hasDefaultProduct;
        var rater = table.Claim(RaterChooser.ByName(table, product.Column, hasProduct));
        var rating = table.Claim(RatingChooser.Choose(table, scale, product.Column));
        var time = table.Claim(TimeChooser.Choose(table, rater.Column, product.Column));
        if (rating.Column is null)
        {
            var isSettled = hasProduct && (rater.Column is not null || noRater);
            rating = isSettled && table.Free.ToList() is [var only] && !OtherColumns.CountsVotes(only)
                ? table.Claim(new(only, "the only one left")
                {
                    Warning = $"the column {only.Quoted} was taken for the rating, as the only one left.",
                })
                : throw columns.Lacks(hasProduct ? ColumnRole.Rating
                    : rater.Column is null && !noRater ? ColumnRole.Rater
                    : ColumnRole.Product);
        }

        if (!hasProduct)
        {
            product = rater.Column is null && !noRater && !table.HasText
                ? throw columns.Lacks(ColumnRole.Rater)
                : table.Claim(ProductChooser.ByElimination(table, rater.Column));
        }

        if (rater.Column is null)
        {
            Histogram.RefuseRows(table, product.Column, rating.Column!);
            rater = noRater ? rater : table.Claim(RaterChooser.ByElimination(table, product.Column, scale));
        }

        SharedNames.Refuse(table, rater, product.Column);
        return new(table, rater, product, rating, time)
        {
            LoneSpare = unnamed is [var spare] ? spare : null,
        };
    }

    /// <summary>The same reading, with the columns by which a pool already holds the file's ratings.</summary>
    public ReviewColumns KeptTo(HeldColumns held)
    {
        ColumnChoice Keep(ColumnChoice choice, int index) => index == (choice.Column?.Index ?? Columns.None)
            ? choice
            : new(Table.All.ElementAtOrDefault(index), "as the pool holds these ratings")
            {
                PassedOver = [.. choice.PassedOver.Append(choice.Column).OfType<ColumnProfile>()],
            };

        return this with
        {
            Rater = Keep(Rater, held.Rater),
            Product = Keep(Product, held.Product),
            Time = Keep(Time, held.Time),
        };
    }

    /// <summary>Gives the table's columns their roles.</summary>
    public void Assign()
    {
        var columns = Table.Table.Columns;
        foreach (var (role, choice) in Roles)
        {
            choice.AssignTo(Table.Table, role);
        }

        var isGiven = columns[ColumnRole.EventId] != Columns.None;
        var eventIds = columns.Find(ColumnRole.EventId);
        columns.Assign(ColumnRole.EventId, eventIds, isGiven ? null : "named as the review's id");
        TitleColumn.Find(this);
    }

    /// <summary>Says what each column without a role is.</summary>
    public void LeaveOutTheRest()
    {
        var columns = Table.Table.Columns;
        var rest = columns.Free.Select(index => Table.All[index]).ToList();
        foreach (var column in rest)
        {
            var role = Roles.FirstOrDefault(entry => entry.Choice.PassedOver.Contains(column)).Role;
            var what = column.Values is [] ? "empty"
                : role is not null ? $"another column for the {role.Noun}"
                : RaterChooser.IsCandidate(column) ? "about the rater"
                : OtherColumns.Describe(column);
            columns.LeaveOut(column.Index, what ?? "not needed");
        }

        var dated = rest.Find(column => column.Values is [_, ..] && (column.HoldsDates || IsNamedLikeTime(column)));
        if (Time is { Column: null, PassedOver: [] } && dated is not null)
        {
            Table.Table.File.Warn(
                "the rows were taken in file order. "
                + $"If {dated.Quoted} is their time, give {ColumnRole.Time.Flag} {dated.Argument}.");
        }
    }

    private (ColumnRole Role, ColumnChoice Choice)[] Roles =>
    [
        (ColumnRole.Rater, Rater), (ColumnRole.Product, Product), (ColumnRole.Rating, Rating), (ColumnRole.Time, Time),
    ];

    private static bool IsNamedLikeTime(ColumnProfile column) =>
        column.Words.Any(word => word is "date" or "time" or "datetime" or "timestamp");
}
