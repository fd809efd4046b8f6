using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>Abilities at which a model is evaluated, one padded row to a dimension: a quadrature grid, or draws.</summary>
internal sealed class Points
{
    private readonly double[] coordinates;
    private readonly int capacity;

    public Points(int dimensions, int count, int padding = Simd.Line)
    {
        (Dimensions, Count) = (dimensions, count);
        capacity = Length = Simd.Padded(count, padding);
        coordinates = new double[dimensions * capacity];
    }

    public int Dimensions { get; }

    public int Count { get; private set; }

    /// <summary>The count with its padding. Padding holds finite abilities, which callers give no weight.</summary>
    public int Length { get; private set; }

    /// <summary>Whether these are the only abilities there are, so that their latent probabilities sum to 1.</summary>
    public bool IsGrid { get; private init; }

    /// <summary>Every combination of <paramref name="size"/> equally spaced values from −bound to bound.</summary>
    public static Points Grid(int dimensions, int size, double bound, int padding)
    {
        var grid = new Points(dimensions, (int)Math.Pow(size, dimensions), padding) { IsGrid = true };
        for (int dimension = 0, run = 1; dimension < dimensions; dimension++, run *= size)
        {
            var row = grid.Along(dimension);
            for (var point = 0; point < grid.Count; point++)
            {
                row[point] = bound * ((2 * (point / run % size)) - (size - 1)) / (size - 1);
            }
        }

        return grid;
    }

    public Span<double> Along(int dimension) => coordinates.AsSpan(dimension * capacity, Length);

    /// <summary>Uses only the first points of those made.</summary>
    public void Resize(int count) => (Count, Length) = (count, Simd.Padded(count));
}
