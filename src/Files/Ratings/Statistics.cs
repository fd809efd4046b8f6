using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>What a spreadsheet may have worked out from one row or column of ratings.</summary>
internal readonly record struct Statistics(int Count, double Sum)
{
    public const string Mean = "mean";

    public static IReadOnlyList<string> Names { get; } = ["total", Mean, "count"];

    public Statistics With(double rating) => new(Count + 1, Sum + rating);

    /// <summary>Whether a cell is the statistic of that name, to the decimals that it shows.</summary>
    public bool Is(string name, ReadOnlySpan<char> cell)
    {
        if (!Cells.TryNumber(cell, out var number))
        {
            return Count == 0;
        }

        var decimals = cell.IndexOfAny('.', ',') is >= 0 and var mark ? cell.Length - mark - 1 : 0;
        var rounding = name == Mean ? 0.5 * Math.Pow(10, -decimals) : 0;
        var value = name switch { Mean => Sum / Math.Max(Count, 1), "count" => Count, _ => Sum };
        return Math.Abs(number - value) <= rounding + 1e-6;
    }
}
