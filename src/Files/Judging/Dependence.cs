namespace Ogive.Files.Judging;

/// <summary>How columns of numbers depend on each other, over a sample of rows. NaN is a gap.</summary>
internal static class Dependence
{
    public const int MinRows = 12;

    /// <summary>
    /// The share of its variance that a total may owe to rounding. No item follows the others so closely.
    /// </summary>
    private const double Rounding = 0.02;

    private const int MaxRegressors = 120;
    private const int MaxPartners = 24;

    /// <summary>Whether a column is the sum or the mean of the parts, on any linear scale.</summary>
    public static bool IsTotal(double[] column, IReadOnlyList<double[]> parts)
    {
        var sums = Sums(parts, column.Length);
        if (column.Count(double.IsFinite) < MinRows)
        {
            return column.Distinct().Count() > 2 && column.SequenceEqual(sums);
        }

        var means = sums.Select((sum, row) => sum / parts.Count(part => double.IsFinite(part[row])));
        return parts.Count > 1
            && Math.Max(SharedVariance(column, sums), SharedVariance(column, [.. means])) > 1 - Rounding;
    }

    /// <summary>Whether a column is any weighted sum of the parts, as a subscale with reversed items is.</summary>
    public static bool IsWeightedSum(double[] column, IReadOnlyList<double[]> parts)
    {
        int[] rows = [.. Enumerable.Range(0, column.Length).Where(row => double.IsFinite(column[row]))];
        int[] complete = [.. rows.Where(row => parts.All(part => double.IsFinite(part[row])))];
        var enough = (parts.Count * 3 / 2) + MinRows;
        rows = complete.Length >= enough ? complete : rows;
        if (parts.Count > MaxRegressors || rows.Length < parts.Count + (MinRows / 2))
        {
            return false;
        }

        // Gram and Schmidt: what is left of the column once each part has been taken out of it.
        double[] Centred(double[] values) =>
            Centre([.. rows.Select(row => double.IsFinite(values[row]) ? values[row] : 0)]);
        var residual = Centred(column);
        var variance = Dot(residual, residual);
        List<double[]> basis = [];
        foreach (var part in parts.Select(Centred))
        {
            basis.ForEach(earlier => TakeOut(part, earlier));
            if (Dot(part, part) > 1e-9)
            {
                basis.Add(part);
                TakeOut(residual, part);
            }
        }

        // Among few rows, only an exact fit is no accident.
        var allowed = rows.Length < enough ? 1e-9 : Rounding;
        return Dot(residual, residual) * rows.Length < allowed * variance * (rows.Length - basis.Count);
    }

    /// <summary>
    /// Whether a column is exactly the sum of some parts that stand together, as a section's total is.
    /// </summary>
    public static bool IsSumOfRun(double[] column, IReadOnlyList<double[]> parts)
    {
        var rows = Enumerable.Range(0, column.Length).Where(row => double.IsFinite(column[row])).ToList();
        var complete = rows.FindAll(row => parts.All(part => double.IsFinite(part[row])));
        rows = complete.Count >= MinRows ? complete : rows;
        List<double[]> running = [new double[column.Length]];
        foreach (var part in parts.Take(MaxRegressors))
        {
            running.Add([.. running[^1].Zip(part, (sum, score) => double.IsFinite(score) ? sum + score : sum)]);
        }

        // Labels may have been counted from 0 or from 1, which moves every sum alike.
        bool IsRun(int first, int end)
        {
            double Rest(int row) => column[row] - (running[end][row] - running[first][row]);
            return rows.TrueForAll(row => Math.Abs(Rest(row) - Rest(rows[0])) < 1e-9);
        }

        return rows.Count >= MinRows && Enumerable.Range(2, Math.Max(running.Count - 2, 0))
            .Any(end => Enumerable.Range(0, end - 1).Any(first => IsRun(first, end)));
    }

    /// <summary>
    /// Whether a column only rises, or only falls, with the sum of the parts, as a grade or a pass does.
    /// </summary>
    /// <param name="column">The column.</param>
    /// <param name="parts">The items.</param>
    /// <param name="isNamedSo">Whether its name suggests it, so that a few rows are proof enough.</param>
    public static bool IsBandOfSum(double[] column, IReadOnlyList<double[]> parts, bool isNamedSo)
    {
        var bands = column.Zip(Sums(parts, column.Length)).Where(row => double.IsFinite(row.First))
            .GroupBy(row => row.First, row => row.Second).OrderBy(band => band.Key).ToList();
        var pairs = bands.Zip(bands.Skip(1)).ToList();
        var sizes = bands.ConvertAll(band => band.Count());
        var outsideCommonest = sizes.Sum() - sizes.DefaultIfEmpty().Max();
        var hasEnoughRows = isNamedSo
            ? outsideCommonest > 0
            : column.Length >= 2 * MinRows && outsideCommonest >= MinRows / 2;
        bool Rises() => pairs.TrueForAll(pair => pair.First.Max() < pair.Second.Min());
        bool Falls() => pairs.TrueForAll(pair => pair.First.Min() > pair.Second.Max());
        return parts.Count > 2 && hasEnoughRows && (Rises() || Falls());
    }

    /// <summary>
    /// The mean share of its variance that a column has in common with each other, less that by chance.
    /// </summary>
    public static double Kinship(double[] column, IEnumerable<double[]> others) => others
        .Where(other => other != column).Take(MaxPartners)
        .Select(other => SharedVariance(column, other) - (1.0 / Math.Max(Paired(column, other).Length - 1, 1)))
        .DefaultIfEmpty().Average();

    /// <summary>The median kinship among the columns.</summary>
    public static double Kinship(IReadOnlyList<double[]> columns) =>
        columns.Take(MaxPartners).Select(column => Kinship(column, columns)).Order()
            .ElementAtOrDefault(Math.Min(columns.Count, MaxPartners) / 2);

    /// <summary>Whether a column's correlation with the sum of the parts is over twice its standard error.</summary>
    public static bool RisesWithSum(double[] column, IReadOnlyList<double[]> parts) =>
        SharedVariance(column, Sums(parts, column.Length)) * column.Count(double.IsFinite) > 4;

    /// <summary>Whether equal keys always have equal values.</summary>
    public static bool FollowsFrom<TKey>(IEnumerable<TKey> keys, IEnumerable<string> values) =>
        keys.Zip(values).Distinct().Count() == keys.Distinct().Count();

    private static double[] Sums(IReadOnlyList<double[]> parts, int rows) =>
        [.. Enumerable.Range(0, rows).Select(row => parts.Sum(part => double.IsFinite(part[row]) ? part[row] : 0))];

    private static int[] Paired(double[] first, double[] second) =>
        [.. Enumerable.Range(0, first.Length).Where(row => double.IsFinite(first[row] + second[row]))];

    /// <summary>The squared correlation, or 0 where there is none to be had.</summary>
    private static double SharedVariance(double[] first, double[] second)
    {
        var rows = Paired(first, second);
        var x = Centre([.. rows.Select(row => first[row])]);
        var y = Centre([.. rows.Select(row => second[row])]);
        var spread = Dot(x, x) * Dot(y, y);
        return spread > 1e-12 ? Dot(x, y) * Dot(x, y) / spread : 0;
    }

    private static double[] Centre(double[] values)
    {
        var mean = values.DefaultIfEmpty().Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (var row = 0; row < first.Length; row++)
        {
            sum += first[row] * second[row];
        }

        return sum;
    }

    private static void TakeOut(double[] values, double[] direction)
    {
        var share = Dot(values, direction) / Dot(direction, direction);
        for (var row = 0; row < values.Length; row++)
        {
            values[row] -= share * direction[row];
        }
    }
}
