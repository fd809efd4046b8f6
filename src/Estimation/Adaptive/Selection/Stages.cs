namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>
/// A test's length split into one stage for each stratum. Where it does not divide, the later, more informative stages are longer.
/// </summary>
internal sealed class Stages(int length, int count, IReadOnlyList<double> staircaseSteps)
{
    /// <summary>For five stages. Any other number samples the line through these.</summary>
    private static readonly double[] DefaultSteps = [0.5, 0.4, 0.3, 0.2, 0.15];

    public int Count => count;

    public int LengthOf(int stage) => (length + stage) / count;

    /// <summary>The stage of the item that follows this many scored answers.</summary>
    public int After(int answers)
    {
        var stage = 0;
        while (stage < count - 1 && (answers -= LengthOf(stage)) >= 0)
        {
            stage++;
        }

        return stage;
    }

    public double StaircaseStep(int stage)
    {
        if (staircaseSteps.Count > 0)
        {
            return staircaseSteps[stage];
        }

        var place = (DefaultSteps.Length - 1) * (count == 1 ? 0.5 : stage / (count - 1.0));
        return double.Lerp(DefaultSteps[(int)place], DefaultSteps[(int)Math.Ceiling(place)], place % 1);
    }
}
