namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// One step of Fisher scoring, solved by the sweep operator. Coordinates are freed one at a time, and those still held show the score
/// and information that the free ones leave unexplained, which is the test of whether to free them.
/// </summary>
internal sealed class ScoringStep
{
    private const int Gradient = ScoreSums.Count;

    // Keeps a coordinate that the ratings say nothing about, or nothing of its own, from dividing by zero.
    private const double Ridge = 1e-9;

    private readonly double[,] _system = new double[ScoreSums.Count, ScoreSums.Count + 1];
    private readonly bool[] _isFree = new bool[ScoreSums.Count];

    public ScoringStep(ScoreSums sums)
    {
        for (var row = 0; row < ScoreSums.Count; row++)
        {
            for (var column = 0; column < ScoreSums.Count; column++)
            {
                _system[row, column] = sums.Information(row, column);
            }

            _system[row, row] += Ridge * (1 + _system[row, row]);
            _system[row, Gradient] = sums.Gradient(row);
        }
    }

    /// <summary>The step in a coordinate: zero while it is held.</summary>
    public double this[int index] => _isFree[index] ? _system[index, Gradient] : 0;

    /// <summary>Frees a coordinate under a Gaussian prior, from whose centre it now lies by the offset.</summary>
    public void Free(int index, double precision = 0, double offset = 0)
    {
        _system[index, index] += precision;
        _system[index, Gradient] -= precision * offset;
        _isFree[index] = true;

        var pivot = _system[index, index];
        _system[index, index] = 1;
        for (var column = 0; column <= Gradient; column++)
        {
            _system[index, column] /= pivot;
        }

        for (var row = 0; row < ScoreSums.Count; row++)
        {
            var factor = row == index ? 0 : _system[row, index];
            _system[row, index] -= factor;
            for (var column = 0; column <= Gradient; column++)
            {
                _system[row, column] -= factor * _system[index, column];
            }
        }
    }

    /// <summary>The information about a held coordinate, beyond what the free ones account for.</summary>
    public double InformationOn(int index) => _system[index, index];

    /// <summary>The score of a held coordinate, in standard errors.</summary>
    public double ScoreTest(int index) => _system[index, Gradient] / Math.Sqrt(_system[index, index]);
}
