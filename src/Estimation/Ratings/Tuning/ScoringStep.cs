namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// One step of Fisher scoring, solved by the sweep operator. Coordinates are freed one at a time, and those still held show the score
/// and information that the free ones leave unexplained, which is the test of whether to free them.
/// </summary>
internal sealed class ScoringStep
{
    private const int Gradient = TuningScores.Count;

    // Keeps a coordinate that the ratings say nothing about, or nothing of its own, from dividing by zero.
    private const double Ridge = 1e-9;

    private readonly double[,] system = new double[TuningScores.Count, TuningScores.Count + 1];
    private readonly bool[] isFree = new bool[TuningScores.Count];

    public ScoringStep(TuningScores sums)
    {
        for (var row = 0; row < TuningScores.Count; row++)
        {
            for (var column = 0; column < TuningScores.Count; column++)
            {
                system[row, column] = sums.Information(row, column);
            }

            system[row, row] += Ridge * (1 + system[row, row]);
            system[row, Gradient] = sums.Gradient(row);
        }
    }

    /// <summary>The step in a coordinate: zero while it is held.</summary>
    public double this[int index] => isFree[index] ? system[index, Gradient] : 0;

    /// <summary>Frees a coordinate under a Gaussian prior, from whose centre it now lies by the offset.</summary>
    public void Free(int index, double precision = 0, double offset = 0)
    {
        system[index, index] += precision;
        system[index, Gradient] -= precision * offset;
        isFree[index] = true;

        var pivot = system[index, index];
        system[index, index] = 1;
        for (var column = 0; column <= Gradient; column++)
        {
            system[index, column] /= pivot;
        }

        for (var row = 0; row < TuningScores.Count; row++)
        {
            var factor = row == index ? 0 : system[row, index];
            system[row, index] -= factor;
            for (var column = 0; column <= Gradient; column++)
            {
                system[row, column] -= factor * system[index, column];
            }
        }
    }

    /// <summary>The information about a held coordinate, beyond what the free ones account for.</summary>
    public double InformationOn(int index) => system[index, index];

    /// <summary>The score of a held coordinate, in standard errors.</summary>
    public double ScoreTest(int index) => system[index, Gradient] / Math.Sqrt(system[index, index]);
}
