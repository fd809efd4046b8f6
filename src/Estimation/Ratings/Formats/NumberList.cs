using System.Collections;
using System.Globalization;

namespace Ogive.Estimation.Ratings.Formats;

/// <summary>An immutable copy of some numbers that compares by value, so that a record holding it does too.</summary>
internal sealed class NumberList(IEnumerable<double> numbers) : IReadOnlyList<double>
{
    private readonly double[] numbers = [.. numbers];

    public int Count => numbers.Length;

    public double this[int index] => numbers[index];

    public IEnumerator<double> GetEnumerator() => numbers.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is NumberList other && numbers.AsSpan().SequenceEqual(other.numbers);

    public override int GetHashCode() => numbers.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]";
}
