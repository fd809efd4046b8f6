namespace Ogive.Files.Codings;

/// <summary>Finds the step in which partial marks are given.</summary>
internal static class MarkSteps
{
    private const int MaxSteps = 60;

    /// <summary>
    /// Marks are shown to two decimals, so that a third is 0.33, and the step is taken from such a mark.
    /// </summary>
    private const double Rounding = 0.011;

    public static bool Fits(double mark, double step) =>
        Math.Abs(mark - (Math.Round(mark / step) * step)) <= Math.Min(Rounding, step / 8);

    /// <summary>The largest step of which all the marks are multiples, or null if they are too fine.</summary>
    public static double? Of(IReadOnlyCollection<double> marks)
    {
        var largest = marks.Select(Math.Abs).DefaultIfEmpty().Max();
        return largest < Rounding ? null : Enumerable.Range(1, MaxSteps)
            .Select(steps => (double?)(largest / steps))
            .FirstOrDefault(step => marks.All(mark => Fits(mark, step!.Value)));
    }
}
