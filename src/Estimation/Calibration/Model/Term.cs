namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// One factor of the likelihood given abilities: an item, or the latent distribution. A term holds what is fixed. Its estimated values
/// are a slice of one vector for the whole model, and members that take "own" values want that slice.
/// </summary>
internal abstract class Term(int outcomes, int size)
{
    /// <summary>An item's categories. The latent distribution has one outcome, which every person has.</summary>
    public int Outcomes { get; } = outcomes;

    /// <summary>The number of estimated values.</summary>
    public int Size { get; } = size;

    /// <summary>Where the term's outcomes start among the model's.</summary>
    public int FirstOutcome { get; private set; }

    /// <summary>Where the term's values start among the model's.</summary>
    public int Offset { get; private set; }

    /// <summary>Where the term's square matrix starts, when all the terms' are laid end to end.</summary>
    public int SquareOffset { get; private set; }

    public void PlaceAfter(Term previous)
    {
        FirstOutcome = previous.FirstOutcome + previous.Outcomes;
        Offset = previous.Offset + previous.Size;
        SquareOffset = previous.SquareOffset + (previous.Size * previous.Size);
    }

    public Span<double> Of(double[] values) => values.AsSpan(Offset, Size);

    /// <summary>Writes the outcome's probability at each point.</summary>
    /// <param name="own">The term's values.</param>
    /// <param name="outcome">Counted from 0.</param>
    /// <param name="points">The abilities.</param>
    /// <param name="probabilities">One row as long as the points.</param>
    /// <param name="scores">
    /// Empty, or <see cref="Size"/> + 1 such rows: for the derivatives of the log-probability by each value, and last, for an item, by η.
    /// </param>
    public abstract void Evaluate(ReadOnlySpan<double> own, int outcome, Points points, Span<double> probabilities, Span<double> scores);

    /// <summary>
    /// Adds to a square matrix minus the second derivatives of the outcome's log-probability, summed over weighted points.
    /// The rows must hold the scores that <see cref="Evaluate"/> has just written, and are overwritten.
    /// </summary>
    public abstract void AddCurvature(
        ReadOnlySpan<double> own, int outcome, Points points, ReadOnlySpan<double> weights, TermRows rows, Span<double> square);

    /// <summary>The range that keeps a value finite where the likelihood rises for ever.</summary>
    public abstract (double Lower, double Upper) Bounds(int index);

    /// <summary>The log-density of a value's prior with its derivatives; zeros where it has none.</summary>
    public virtual PriorDensity Prior(int index, double value) => default;

    /// <summary>Whether the values are within their bounds and describe a distribution.</summary>
    public virtual bool Allows(ReadOnlySpan<double> own)
    {
        for (var index = 0; index < Size; index++)
        {
            var (lower, upper) = Bounds(index);
            if (!(own[index] >= lower && own[index] <= upper))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>−1 for a value at its lower bound, 1 at its upper bound, and otherwise 0.</summary>
    public int BoundReached(int index, double value)
    {
        var (lower, upper) = Bounds(index);
        return value < lower + 1e-9 ? -1 : value > upper - 1e-9 ? 1 : 0;
    }

    public bool IsAtBound(ReadOnlySpan<double> own)
    {
        for (var index = 0; index < Size; index++)
        {
            if (BoundReached(index, own[index]) != 0)
            {
                return true;
            }
        }

        return false;
    }

    public double LogPrior(ReadOnlySpan<double> own)
    {
        double sum = 0;
        for (var index = 0; index < Size; index++)
        {
            sum += Prior(index, own[index]).Log;
        }

        return sum;
    }
}
